/** Compares two texts line by line. */
package dev.tenon.apply.internal.diff;
