/** Decides which rows of a snippet are which lines of the file, and finds the readings that come close to the best. */
package dev.tenon.apply.internal.align;
