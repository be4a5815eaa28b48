/** Finds the lines that match a pattern: an index rules out files, a search for literals rules out lines. */
package dev.tenon.search.internal.grep;
