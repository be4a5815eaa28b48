package dev.tenon.search.internal.answer;

import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the runs of lines that are worth their characters, given a price for a character. Each run also pays for its
 * heading, and for each end that cuts a definition, so that runs are few and whole.
 */
final class RegionSelector {
    private static final int HEADING_LENGTH = 30;

    /** What a run that starts inside a definition pays for naming it. */
    private static final int SIGNATURE_LENGTH = 50;

    /** So many characters are worth showing to end a run with its definition. */
    private static final int CUT_LENGTH = 15;

    /** Lines from {@code from} up to but not including {@code to}, and the sum of their values. */
    record Region(ScoredFile file, int from, int to, double value) {
        /** Returns about how many characters it takes to show. */
        int cost() {
            Lines lines = file.file.lines();
            return lines.start(to)
                    - lines.start(from)
                    + HEADING_LENGTH
                    + (file.boundaries.get(from) ? 0 : SIGNATURE_LENGTH);
        }
    }

    private RegionSelector() {}

    /** Returns the most valuable regions that take about so many characters, or fewer if the rest is not worth a price. */
    static List<Region> select(List<ScoredFile> files, long budget, double minPrice) {
        List<Region> regions = atPrice(files, minPrice);
        if (cost(regions) <= budget) {
            return regions;
        }
        regions = List.of();
        for (double low = minPrice, high = 1e4; high > low * 1.02; ) {
            // The price is seldom far above the least.
            double price = Math.min(Math.sqrt(low * high), low * Math.max(3, low / minPrice));
            List<Region> tried = atPrice(files, price);
            if (cost(tried) <= budget) {
                regions = tried;
                high = cost(tried) > 0.99 * budget ? low : price;
            } else {
                low = price;
            }
        }
        return regions;
    }

    private static long cost(List<Region> regions) {
        return regions.stream().mapToLong(Region::cost).sum();
    }

    private static List<Region> atPrice(List<ScoredFile> files, double price) {
        List<Region> regions = new ArrayList<>();
        for (ScoredFile file : files) {
            for (int from = file.candidates.nextSetBit(0), to; from >= 0; from = file.candidates.nextSetBit(to)) {
                to = file.candidates.nextClearBit(from);
                addBest(file, from, to, price, regions);
            }
        }
        return regions;
    }

    /** Finds the best choice among some neighbouring lines by dynamic programming over "shown" and "not shown". */
    private static void addBest(ScoredFile file, int from, int to, double price, List<Region> regions) {
        Lines lines = file.file.lines();
        // For each line, where the region starts that ends with it in the best choice so far; or else -1.
        int[] starts = new int[to - from];
        double closed = 0;
        double open = Double.NEGATIVE_INFINITY;
        int start = from;
        for (int line = from; line < to; line++) {
            double fresh =
                    closed - price * (HEADING_LENGTH + (file.boundaries.get(line) ? 0 : SIGNATURE_LENGTH + CUT_LENGTH));
            if (fresh > open) {
                open = fresh;
                start = line;
            }
            open += file.values[line] - price * (lines.start(line + 1) - lines.start(line));
            double ended = open - (file.boundaries.get(line + 1) ? 0 : price * CUT_LENGTH);
            starts[line - from] = ended > closed ? start : -1;
            closed = Math.max(closed, ended);
        }
        for (int last = to - 1; last >= from; last--) {
            int first = starts[last - from];
            if (first >= 0) {
                regions.add(trimmed(file, first, last + 1));
                last = first;
            }
        }
    }

    private static Region trimmed(ScoredFile file, int from, int to) {
        int first = from;
        int end = to;
        while (first < end - 1 && file.file.lines().get(first).isBlank()) {
            first++;
        }
        while (first < end - 1 && file.file.lines().get(end - 1).isBlank()) {
            end--;
        }
        double value = 0;
        for (int line = from; line < to; line++) {
            value += file.values[line];
        }
        return new Region(file, first, end, value);
    }
}
