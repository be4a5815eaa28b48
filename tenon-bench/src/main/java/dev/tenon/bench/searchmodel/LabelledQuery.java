package dev.tenon.bench.searchmodel;

import java.util.List;

/**
 * A query and what answers it; one without places is about something else.
 *
 * @param isCommit whether it is the message of a commit, whose places have lines
 * @param weight how much it counts in training
 */
record LabelledQuery(String text, boolean isCommit, double weight, List<Place> places) {
    /** A file, and lines counted from 0 of which an answer should show at least one. */
    record Place(String path, List<Integer> lines, double weight) {}
}
