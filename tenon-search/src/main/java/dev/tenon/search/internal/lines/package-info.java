/** Scores the lines of the best chunks, which are read from their files. */
package dev.tenon.search.internal.lines;
