/**
 * Scores the readings of an edit with boosted trees. A candidate's score is the sum of those of its edges and one for
 * the whole. The trainer in {@code tenon-bench} makes the trees from the features that are named here.
 */
package dev.tenon.apply.internal.rank;
