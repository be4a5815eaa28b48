/** Compares two texts line by line. */
package dev.tenon.apply.diff;
