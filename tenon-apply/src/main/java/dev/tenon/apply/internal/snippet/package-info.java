/** Reads a lazy edit: which of its lines are markers, which carry diff signs, and how it falls into hunks. */
package dev.tenon.apply.internal.snippet;
