package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.snippet.Snippet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Scores chains of seeds by dynamic programming, in both directions, so that each seed knows the best chain through it.
 * The scores are rough, since they only decide what the ranker gets to see.
 */
final class ChainScores {
    private static final double NO_CHAIN = Double.NEGATIVE_INFINITY;

    /** In a hunk with very many seeds, each is linked only to this many of the nearest. */
    static final int REACH = 80;

    private final MergeInput input;

    /** The seeds of each hunk, in the order of their rows. */
    final List<List<Link>> hunks = new ArrayList<>();

    /** The score of the best chain through all hunks. */
    final double best;

    /** A seed with the scores of the best chains on each side of it. */
    static final class Link {
        final Seed seed;
        final double gain;

        /** The best that the hunks before, and after, can add if this is the first, or last, seed of its hunk. */
        double entering;

        double leaving;

        /** The best chain that ends, or starts, with this seed, whose gain is in both. */
        double forward = NO_CHAIN;

        double backward = NO_CHAIN;

        Link(Seed seed, double gain) {
            this.seed = seed;
            this.gain = gain;
        }

        double through() {
            return forward + backward - gain;
        }
    }

    ChainScores(MergeInput input, List<List<Seed>> seeds) {
        this.input = input;
        for (List<Seed> ofHunk : seeds) {
            hunks.add(ofHunk.stream()
                    .sorted(Comparator.comparingInt(Seed::row).thenComparingInt(Seed::index))
                    .map(seed -> new Link(seed, gain(seed)))
                    .toList());
        }
        Frontier above = new Frontier();
        for (List<Link> links : hunks) {
            for (int at = 0; at < links.size(); at++) {
                Link link = links.get(at);
                link.entering = above.bestUpTo(link.seed.indexEnd() - 1);
                link.forward = link.entering + link.gain;
                for (Link earlier : links.subList(Math.max(0, at - REACH), at)) {
                    link.forward = Math.max(link.forward, earlier.forward + step(earlier, link) + link.gain);
                }
            }
            links.forEach(link -> above.offer(link.seed.indexEnd(), link.forward));
        }
        best = above.bestUpTo(Integer.MAX_VALUE);
        Frontier below = new Frontier();
        for (int number = hunks.size() - 1; number >= 0; number--) {
            List<Link> links = hunks.get(number);
            for (int at = links.size() - 1; at >= 0; at--) {
                Link link = links.get(at);
                link.leaving = below.bestUpTo(-link.seed.indexEnd());
                link.backward = link.leaving + link.gain;
                for (Link later : links.subList(at + 1, Math.min(links.size(), at + 1 + REACH))) {
                    link.backward = Math.max(link.backward, later.backward + step(link, later) + link.gain);
                }
            }
            links.forEach(link -> below.offer(1 - link.seed.indexEnd(), link.backward));
        }
    }

    /** Returns what it costs to go from one seed to another in a hunk, as a negative number. */
    double step(Link from, Link to) {
        Seed first = from.seed;
        Seed second = to.seed;
        if (!first.precedes(second)) {
            return NO_CHAIN;
        }
        int overlap = first.overlap(second);
        int added = second.row() + overlap - first.rowEnd();
        int removed = second.index() + overlap - first.indexEnd();
        // Lines that give way to as many rows cost little, and a long removal little more than a short one.
        double gap = (added > 0 ? 0.5 : 0)
                + (removed > 0 ? 0.5 + Math.log(1 + removed - 0.7 * Math.min(added, removed)) : 0);
        boolean reindented = input.shift(first.row(), first.index()) != input.shift(second.row(), second.index());
        return -gap - (reindented ? 1 : 0) - to.gain * overlap / second.length();
    }

    private double gain(Seed seed) {
        Snippet.Hunk hunk = input.snippet().hunkOf(seed.row());
        LineSimilarity similarity = input.similarity();
        double gain = 0;
        for (int row = seed.row(); row < seed.rowEnd(); row++) {
            int index = seed.index() + row - seed.row();
            double information = similarity.bag(row).information();
            // A long and rare line says more than a brace, and a changed one less than an equal one.
            double rarity =
                    1 / (1 + 0.4 * Math.log(input.file().places(input.file().keyId(index)).length));
            double worth = (0.7 + 3 * rarity * information / (information + 7))
                    * (seed.equal() ? 1 : 1.3 * (similarity.resemblance(row, index) - 0.3));
            // Context stands at the ends of a hunk, while new code in its middle often copies old code.
            boolean atEdge = row < hunk.from() + SeedFinder.EDGE || row >= hunk.to() - SeedFinder.EDGE;
            gain += worth * (similarity.isInNewBlock(row) ? 0.15 : atEdge ? 1 : 0.5);
        }
        int edges = (seed.row() == hunk.from() ? 1 : 0) + (seed.rowEnd() == hunk.to() ? 1 : 0);
        double inScope = switch (similarity.scope(seed.row(), similarity.outerLine(seed.index()))) {
            case SAME, SIMILAR -> 1;
            case OTHER -> -1;
            case NOT_SHOWN, NEW -> 0;
        };
        boolean endsBoth = seed.rowEnd() == input.snippet().size()
                && seed.indexEnd() == input.file().size();
        return gain * (1 + 0.25 * edges)
                + (endsBoth ? 1 : 0)
                + (seed.equal() ? edges : 0)
                + inScope
                - (input.shift(seed.row(), seed.index()) == 0 ? 0 : 0.5);
    }

    /** The best score up to each position. */
    private static final class Frontier {
        private final NavigableMap<Integer, Double> scores = new TreeMap<>(Map.of(Integer.MIN_VALUE, 0.0));

        double bestUpTo(int position) {
            return scores.floorEntry(position).getValue();
        }

        void offer(int position, double score) {
            if (score > bestUpTo(position)) {
                scores.put(position, score);
                Iterator<Double> later =
                        scores.tailMap(position, false).values().iterator();
                while (later.hasNext() && later.next() <= score) {
                    later.remove();
                }
            }
        }
    }
}
