/** Trains the merge's ranker on edits that are generated from git histories. Start at {@link dev.tenon.bench.ranker.TrainRanker}. */
package dev.tenon.bench.ranker;
