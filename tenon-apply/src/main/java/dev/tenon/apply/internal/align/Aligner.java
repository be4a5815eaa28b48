package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.snippet.Snippet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Keeps the seeds that lie on a good chain, and the steps between them. */
public final class Aligner {
    /** A chain that scores this much less than the best is not worth ranking. */
    private static final double MARGIN = 5;

    /** Two hunks' worth of rivals: more would only be repeated lines. */
    private static final int MAX_RIVALS = 10;

    private static final int STEPS_PER_SEED = 3;

    private Aligner() {}

    /** Returns the chains of each hunk. */
    public static List<HunkChains> align(MergeInput input) {
        List<Snippet.Hunk> hunks = input.snippet().hunks();
        List<SeedFinder> finders =
                hunks.stream().map(hunk -> new SeedFinder(input, hunk)).toList();
        ChainScores rough =
                new ChainScores(input, finders.stream().map(SeedFinder::global).toList());
        List<List<Seed>> seeds = new ArrayList<>();
        for (Snippet.Hunk hunk : hunks) {
            int number = hunk.number();
            List<Seed> likely =
                    likely(rough, hunk).stream().map(link -> link.seed).toList();
            seeds.add(finders.get(number).around(likely, start(rough, number), end(rough, number, input)));
        }
        ChainScores scores = new ChainScores(input, seeds);
        return hunks.stream().map(hunk -> chains(scores, hunk, input)).toList();
    }

    /** Returns where a hunk lies if the others are left aside; -1 if nothing shows it. */
    static int position(MergeInput input, Snippet.Hunk hunk, double minScore) {
        ChainScores alone = new ChainScores(input, List.of(new SeedFinder(input, hunk).global()));
        List<ChainScores.Link> best = onBestChain(alone, 0).toList();
        boolean single = best.stream().map(link -> link.seed.row()).distinct().count() == best.size();
        return alone.best < minScore || !single
                ? -1
                : Collections.max(best, Comparator.comparingDouble(link -> link.gain))
                        .seed
                        .index();
    }

    private static List<ChainScores.Link> likely(ChainScores scores, Snippet.Hunk hunk) {
        List<ChainScores.Link> links = scores.hunks.get(hunk.number());
        double best =
                links.stream().mapToDouble(ChainScores.Link::through).max().orElse(0);
        Set<ChainScores.Link> kept = new HashSet<>();
        links.stream()
                .filter(link -> link.through() > best - 1e-6)
                .limit(hunk.to() - hunk.from() + MAX_RIVALS)
                .forEach(kept::add);
        top(
                        links.stream().filter(link -> !kept.contains(link) && link.through() > best - MARGIN),
                        ChainScores.Link::through,
                        MAX_RIVALS + kept.size())
                .forEach(kept::add);
        // The context at an end of the hunk may be right even if all that follows resembles other lines more.
        ToDoubleFunction<ChainScores.Link> alone = link -> link.entering + link.gain + link.leaving;
        kept.addAll(top(links.stream().filter(link -> link.seed.row() == hunk.from()), alone, 2));
        kept.addAll(top(links.stream().filter(link -> link.seed.rowEnd() == hunk.to()), alone, 2));
        return links.stream().filter(kept::contains).toList();
    }

    private static HunkChains chains(ChainScores scores, Snippet.Hunk hunk, MergeInput input) {
        List<ChainScores.Link> links = likely(scores, hunk);
        double floor =
                links.stream().mapToDouble(ChainScores.Link::through).max().orElse(0) - MARGIN;
        Set<HunkChains.Step> steps = new LinkedHashSet<>();
        for (int at = 0; at < links.size(); at++) {
            ChainScores.Link link = links.get(at);
            List<ChainScores.Link> later =
                    links.subList(at + 1, Math.min(links.size(), at + ChainScores.REACH)).stream()
                            .filter(other -> link.seed.precedes(other.seed))
                            .toList();
            ToDoubleFunction<ChainScores.Link> onwards = other -> scores.step(link, other) + other.backward;
            double least = Math.min(floor, link.through() - 1) - link.forward;
            Stream.of(
                            top(
                                    later.stream().filter(other -> onwards.applyAsDouble(other) > least),
                                    onwards,
                                    STEPS_PER_SEED),
                            top(later.stream(), other -> -other.seed.index() + other.gain / 100, 1),
                            top(
                                    later.stream()
                                            .filter(other ->
                                                    link.seed.row() == hunk.from() && other.seed.rowEnd() == hunk.to()),
                                    onwards,
                                    2),
                            top(
                                    later.stream()
                                            .filter(other -> other.seed.rowEnd() == hunk.to()
                                                    && other.seed.index() <= link.seed.indexEnd()),
                                    onwards,
                                    1))
                    .flatMap(List::stream)
                    .forEach(other -> steps.add(new HunkChains.Step(link.seed, other.seed)));
            top(
                            links.subList(Math.max(0, at - ChainScores.REACH), at).stream()
                                    .filter(other -> other.seed.precedes(link.seed)),
                            other -> other.forward + scores.step(other, link),
                            1)
                    .forEach(other -> steps.add(new HunkChains.Step(other.seed, link.seed)));
        }
        return new HunkChains(
                hunk,
                seeds(links, link -> isAtEnd(link.seed, hunk) || link.entering + link.backward > floor),
                seeds(links, link -> isAtEnd(link.seed, hunk) || link.forward + link.leaving > floor),
                List.copyOf(steps),
                start(scores, hunk.number()),
                end(scores, hunk.number(), input));
    }

    private static boolean isAtEnd(Seed seed, Snippet.Hunk hunk) {
        return seed.row() == hunk.from() || seed.rowEnd() == hunk.to();
    }

    /** Returns the first index after a sure seed of the nearest earlier hunk that has one. */
    private static int start(ChainScores scores, int number) {
        for (int earlier = number - 1; earlier >= 0; earlier--) {
            OptionalInt end = sure(scores, earlier).mapToInt(Seed::indexEnd).min();
            if (end.isPresent()) {
                return end.getAsInt();
            }
        }
        return 0;
    }

    private static int end(ChainScores scores, int number, MergeInput input) {
        for (int later = number + 1; later < scores.hunks.size(); later++) {
            OptionalInt start = sure(scores, later).mapToInt(Seed::index).max();
            if (start.isPresent()) {
                return start.getAsInt();
            }
        }
        return input.file().size();
    }

    private static Stream<Seed> sure(ChainScores scores, int number) {
        return onBestChain(scores, number)
                .filter(link -> link.seed.equal() && link.gain > 3)
                .map(link -> link.seed);
    }

    private static Stream<ChainScores.Link> onBestChain(ChainScores scores, int number) {
        return scores.hunks.get(number).stream().filter(link -> link.through() > scores.best - 1e-6);
    }

    private static List<Seed> seeds(List<ChainScores.Link> links, Predicate<ChainScores.Link> test) {
        return links.stream().filter(test).map(link -> link.seed).toList();
    }

    private static List<ChainScores.Link> top(
            Stream<ChainScores.Link> links, ToDoubleFunction<ChainScores.Link> score, int most) {
        return links.sorted(Comparator.comparingDouble(score).reversed())
                .limit(most)
                .toList();
    }
}
