/** Turns real commits into the lazy edits that a model might have written, and scores the merge on them. */
package dev.tenon.bench.edits;
