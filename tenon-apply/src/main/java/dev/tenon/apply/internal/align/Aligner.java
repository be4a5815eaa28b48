package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.align.measure.Likeness;
import dev.tenon.apply.internal.align.measure.Weights;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Chains candidates into the best alignment by dynamic programming, and collects its closest rivals. */
public final class Aligner {
    /** Readings further than this behind the best are not worth trying, even when the best fails verification. */
    private static final double FURTHEST_RIVAL = 7;

    private static final int MOST_READINGS = 24;
    private static final int MOST_RIVALS_PER_STEP = 4;
    private static final int RECENT_ROWS = 3;
    private static final int NEAREST_LINES = 4;
    private static final int LEADERS = 4;
    private static final Comparator<Step> BEST_FIRST = (a, b) -> Double.compare(b.score, a.score);

    private final Snippet snippet;
    private final Listing file;
    private final Likeness likeness;
    private final Candidates candidates;
    private final Scoring scoring;
    private final Set<Integer> moved;
    private final Step start = new Step(-1, -1, null);

    /** The steps of the last few rows that had any. */
    private final Deque<List<Step>> recent = new ArrayDeque<>();

    /** The best step at each line. */
    private final NavigableMap<Integer, Step> byLine = new TreeMap<>();

    /** The steps that score more than every step at an earlier line. */
    private final NavigableMap<Integer, Step> frontier = new TreeMap<>();

    private Aligner(Snippet snippet, Listing file, Instruction instruction) {
        this.snippet = snippet;
        this.file = file;
        likeness = new Likeness(snippet, file, instruction);
        candidates = new Candidates(snippet, file, likeness);
        scoring = new Scoring(snippet, file, likeness, instruction);
        moved = MovedRows.of(snippet, likeness);
        frontier.put(-1, start);
        recent.add(List.of(start));
    }

    /** Returns the readings of a snippet, best first. There is always one, though it may have no anchor. */
    public static List<Alignment> align(Snippet snippet, Listing file, Instruction instruction) {
        List<Alignment> readings = new ArrayList<>(new Aligner(snippet, file, instruction).readings());
        HunkOrder.sorted(snippet, file, instruction)
                .ifPresent(sorted -> new Aligner(sorted, file, instruction)
                        .readings()
                        .forEach(reading -> readings.add(
                                new Alignment(sorted, reading.anchors(), reading.score() + Weights.REORDERED))));
        readings.sort(Comparator.comparingDouble(Alignment::score).reversed());
        return readings;
    }

    private List<Alignment> readings() {
        for (int row = 0; row < snippet.size(); row++) {
            if (snippet.row(row).canMatch() && !moved.contains(row) && !scoring.isNew(row)) {
                advance(row);
            }
        }
        Set<Step> ends = predecessors(file.size());
        ends.addAll(byLine.values());
        List<Step> finished =
                ends.stream().map(scoring::finish).sorted(BEST_FIRST).toList();
        Step best = finished.get(0);
        best.rivals = rivalsOf(finished, MOST_READINGS / 2);
        List<Step> path = pathTo(best);

        record Detour(int at, Step rival, double loss) {}
        List<Detour> detours = new ArrayList<>();
        for (int at = 0; at < path.size(); at++) {
            for (Step rival : path.get(at).rivals) {
                detours.add(new Detour(at, rival, path.get(at).score - rival.score));
            }
        }
        return Stream.concat(
                        Stream.of(best),
                        detours.stream()
                                .sorted(Comparator.comparingDouble(Detour::loss))
                                .limit(MOST_READINGS)
                                .map(detour -> rejoin(detour.rival(), path.subList(detour.at() + 1, path.size()))))
                .sorted(BEST_FIRST)
                .map(this::alignment)
                .toList();
    }

    private void advance(int row) {
        Set<Integer> indexes = new LinkedHashSet<>(candidates.of(row));
        for (Step leader : leaders()) {
            candidates.addAfter(row, leader.index, indexes);
            addOwnCloser(row, leader, indexes);
        }
        recent.getLast().stream()
                .filter(step -> likeness.isEqual(row, step.index + 1))
                .forEach(step -> indexes.add(step.index + 1));
        List<Step> steps = new ArrayList<>();
        for (int index : indexes) {
            List<Step> ways = waysTo(row, index);
            Step best = ways.get(0);
            best.rivals = rivalsOf(ways, MOST_RIVALS_PER_STEP);
            steps.add(best);
            // The best way here may be out of balance, which only costs later on.
            best.rivals.stream()
                    .filter(way -> way.imbalance != best.imbalance)
                    .findFirst()
                    .ifPresent(steps::add);
        }
        if (!steps.isEmpty()) {
            remember(steps);
        }
    }

    /** Returns the steps that anchor a row at an index, best first, without those that could not be a rival. */
    private List<Step> waysTo(int row, int index) {
        Scoring.Worth worth = scoring.worth(row, index);
        List<Step> ways = new ArrayList<>();
        double best = Double.NEGATIVE_INFINITY;
        for (Step from : predecessors(index)) {
            if (from.score + worth.most(from.row < 0 || snippet.markers(from.row + 1, row) > 0)
                    > best - FURTHEST_RIVAL) {
                Step way = scoring.extend(from, row, index, worth);
                ways.add(way);
                best = Math.max(best, way.score);
            }
        }
        ways.sort(BEST_FIRST);
        return ways;
    }

    private List<Step> leaders() {
        List<Step> leaders = new ArrayList<>(
                recent.getLast().subList(0, Math.min(LEADERS, recent.getLast().size())));
        leaders.add(frontier.lastEntry().getValue());
        return leaders;
    }

    private void addOwnCloser(int row, Step leader, Set<Integer> indexes) {
        if (snippet.layout().opener(row) >= 0) {
            int opener = Math.max(
                    leader.indexOf(snippet.layout().opener(row)),
                    leader.indexOf(snippet.layout().head(row)));
            if (opener >= 0 && file.layout().closer(opener) >= 0) {
                indexes.add(file.layout().closer(opener));
                indexes.add(file.layout().end(opener));
            }
        }
    }

    private Set<Step> predecessors(int index) {
        Set<Step> steps = new LinkedHashSet<>();
        for (List<Step> ofRow : recent) {
            int taken = 0;
            for (Step step : ofRow) {
                if (step.index < index && (taken++ < 2 * LEADERS || step.index == index - 1)) {
                    steps.add(step);
                }
            }
        }
        addNearest(byLine, index, steps);
        addNearest(frontier, index, steps);
        steps.add(start);
        return steps;
    }

    private static void addNearest(NavigableMap<Integer, Step> steps, int index, Set<Step> into) {
        Iterator<Step> nearest =
                steps.headMap(index, false).descendingMap().values().iterator();
        for (int taken = 0; taken < NEAREST_LINES && nearest.hasNext(); taken++) {
            into.add(nearest.next());
        }
    }

    private void remember(List<Step> steps) {
        steps.sort(BEST_FIRST);
        recent.addLast(steps);
        if (recent.size() > RECENT_ROWS) {
            recent.removeFirst();
        }
        for (Step step : steps) {
            byLine.merge(step.index, step, (old, now) -> now.score > old.score ? now : old);
            if (step.score > frontier.floorEntry(step.index).getValue().score) {
                frontier.put(step.index, step);
                Iterator<Step> later =
                        frontier.tailMap(step.index, false).values().iterator();
                while (later.hasNext() && later.next().score <= step.score) {
                    later.remove();
                }
            }
        }
    }

    private static List<Step> rivalsOf(List<Step> bestFirst, int most) {
        int end = 1;
        while (end < bestFirst.size()
                && end <= most
                && bestFirst.get(end).score > bestFirst.get(0).score - FURTHEST_RIVAL) {
            end++;
        }
        return List.copyOf(bestFirst.subList(1, end));
    }

    /** Follows the rest of the best path from a rival of one of its steps, scoring each step anew. */
    private Step rejoin(Step rival, List<Step> rest) {
        Step step = rival;
        for (Step next : rest) {
            step = next.row == snippet.size()
                    ? scoring.finish(step)
                    : scoring.extend(step, next.row, next.index, scoring.worth(next.row, next.index));
        }
        return step;
    }

    private static List<Step> pathTo(Step last) {
        List<Step> path = new ArrayList<>();
        for (Step step = last; step != null && step.row >= 0; step = step.previous) {
            path.add(step);
        }
        Collections.reverse(path);
        return path;
    }

    private Alignment alignment(Step end) {
        List<Alignment.Anchor> anchors = pathTo(end).stream()
                .filter(step -> step.row < snippet.size())
                .map(step -> new Alignment.Anchor(step.row, step.index))
                .toList();
        return new Alignment(snippet, anchors, end.score);
    }
}
