package dev.tenon.apply.internal.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the most probable texts of a scored lattice. The odds of all paths that spell one text add up. */
public final class BestPaths {
    /** A path that is this much less probable than the best, as a logarithm, is given up. */
    private static final double BEAM = 16;

    /** Where any place in a type is as right as another, people expect a member after the others of its kind. */
    private static final double DEFAULT_PLACE = 2;

    /** The start of a text. Members that may go anywhere in their type count apart from it, in no order. */
    private static final class Prefix {
        final TextHash text;
        final long members;
        double total = Double.NEGATIVE_INFINITY;
        double best = Double.NEGATIVE_INFINITY;

        @Nullable
        Step last;

        Prefix(TextHash text, long members) {
            this.text = text;
            this.members = members;
        }
    }

    private record Step(Edge edge, @Nullable Step previous) {}

    private BestPaths() {}

    /** Returns at most so many candidates, best first. There is one score for each arc. */
    public static List<Candidate> of(Lattice lattice, double[] scores, EdgeTexts texts, int most) {
        List<Lattice.Arc> arcs = lattice.arcs();
        double[] toEnd = new double[lattice.nodes()];
        Arrays.fill(toEnd, 0, toEnd.length - 1, Double.NEGATIVE_INFINITY);
        for (int at = arcs.size() - 1; at >= 0; at--) {
            Lattice.Arc arc = arcs.get(at);
            toEnd[arc.from()] = Math.max(toEnd[arc.from()], scores[at] + toEnd[arc.to()]);
        }
        Map<Integer, Map<Long, Prefix>> reached = new HashMap<>();
        Prefix start = new Prefix(TextHash.EMPTY, 0);
        start.total = 0;
        start.best = 0;
        List<Prefix> prefixes = List.of(start);
        for (int at = 0, node = 0; at < arcs.size(); at++) {
            Lattice.Arc arc = arcs.get(at);
            if (arc.from() != node) {
                node = arc.from();
                prefixes = best(reached.remove(node), most);
            }
            double floor = toEnd[0] - BEAM - toEnd[arc.to()] - scores[at];
            if (!prefixes.isEmpty() && prefixes.get(0).total > floor) {
                extend(
                        prefixes,
                        floor,
                        arc.edge(),
                        scores[at],
                        texts,
                        reached.computeIfAbsent(arc.to(), key -> new LinkedHashMap<>()));
            }
        }
        return best(reached.get(lattice.nodes() - 1), most).stream()
                .map(whole -> new Candidate(path(whole), whole.total))
                .toList();
    }

    /** Returns the logarithm of the sum of two numbers that are given as logarithms. */
    public static double logSum(double a, double b) {
        double high = Math.max(a, b);
        double distance = Math.min(a, b) - high;
        return distance > -30 ? high + Math.log(1 + Math.exp(distance)) : high;
    }

    private static void extend(
            List<Prefix> prefixes, double floor, Edge edge, double score, EdgeTexts texts, Map<Long, Prefix> into) {
        TextHash added = texts.of(edge);
        int container = EdgeTexts.containerOfNewMembers(edge);
        double preference =
                score + (container >= 0 && EdgeTexts.followsLastOfItsKind(edge, container) ? DEFAULT_PLACE : 0);
        for (Prefix prefix : prefixes) {
            if (prefix.total <= floor) {
                break;
            }
            TextHash text = container < 0 ? prefix.text.plus(added) : prefix.text;
            long members = prefix.members + (container < 0 ? 0 : added.value() * (2L * container + 3));
            Prefix longer = into.computeIfAbsent(text.value() + members, key -> new Prefix(text, members));
            longer.total = logSum(longer.total, prefix.total + score);
            if (prefix.best + preference > longer.best) {
                longer.best = prefix.best + preference;
                longer.last = new Step(edge, prefix.last);
            }
        }
    }

    private static List<Prefix> best(@Nullable Map<Long, Prefix> prefixes, int most) {
        List<Prefix> sorted = prefixes == null ? new ArrayList<>() : new ArrayList<>(prefixes.values());
        sorted.sort((a, b) -> Double.compare(b.total, a.total));
        return sorted.subList(0, Math.min(most, sorted.size()));
    }

    private static List<Edge> path(Prefix whole) {
        List<Edge> path = new ArrayList<>();
        for (Step step = whole.last; step != null; step = step.previous()) {
            path.add(step.edge());
        }
        Collections.reverse(path);
        return path;
    }
}
