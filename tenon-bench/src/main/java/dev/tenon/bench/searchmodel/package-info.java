/** Trains the networks of ranked search on commits and on labelled queries. Start at {@link dev.tenon.bench.searchmodel.TrainSearch}. */
package dev.tenon.bench.searchmodel;
