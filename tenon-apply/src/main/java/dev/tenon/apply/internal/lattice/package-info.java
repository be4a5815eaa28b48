/**
 * All the readings of a lazy edit as one graph. Each decision, such as whether a row is new or replaces a line, or
 * whether a line stays, is a branch, and each path from the start to the end spells a whole merged text.
 */
package dev.tenon.apply.internal.lattice;
