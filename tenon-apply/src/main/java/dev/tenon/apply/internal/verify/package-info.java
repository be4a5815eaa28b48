/** Checks a merged text, however it was made, for the damage that a bad merge does. */
package dev.tenon.apply.internal.verify;
