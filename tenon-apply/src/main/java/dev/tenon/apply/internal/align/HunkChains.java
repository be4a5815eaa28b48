package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.snippet.Snippet;
import java.util.List;

/**
 * The ways in which a hunk may lie in the file.
 *
 * @param firsts the seeds that may be the first of a chain
 * @param lasts those that may be the last
 * @param steps the pairs that may follow each other
 * @param from the index from which the hunk may lie if it has no anchor at all
 * @param to the last such index
 */
public record HunkChains(Snippet.Hunk hunk, List<Seed> firsts, List<Seed> lasts, List<Step> steps, int from, int to) {
    /** Two seeds with no other between them. */
    public record Step(Seed from, Seed to) {}
}
