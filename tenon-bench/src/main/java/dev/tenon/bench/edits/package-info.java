/** Measures the merge engine on real commits, each turned into the lazy edit that a model might have written. */
package dev.tenon.bench.edits;
