package dev.tenon.agent.internal.context;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Counts the tokens of a context that are no longer of use. A read is superseded by a later read of its lines or an
 * edit of its file; any other call with its result is stale after ten replies.
 */
public final class Wear {
    private final Deque<Aging> aging = new ArrayDeque<>();
    private final Map<String, List<Result>> reads = new HashMap<>();
    private int replies;
    private int worn;

    private record Aging(int reply, int tokens) {}

    /** Returns the count for a context as it stands. */
    public static Wear of(List<Part> parts) {
        Wear wear = new Wear();
        for (Part part : parts) {
            if (part instanceof Part.Step step) {
                wear.addReply();
                step.results().forEach(wear::add);
            }
        }
        return wear;
    }

    public int tokens() {
        return worn;
    }

    public void addReply() {
        replies++;
        while (!aging.isEmpty() && replies - aging.element().reply() >= Compaction.USUAL.keep()) {
            worn += aging.remove().tokens();
        }
    }

    public void add(Result result) {
        if (result.showsFile() && result.pointer().isEmpty()) {
            supersede(result.paths().get(0), earlier -> Span.of(result).covers(Span.of(earlier)));
            reads.computeIfAbsent(result.paths().get(0), path -> new ArrayList<>())
                    .add(result);
            return;
        }
        if (result.changedFiles()) {
            result.paths().forEach(path -> supersede(path, earlier -> true));
        }
        if (result.activity() != Activity.ASK) {
            aging.add(new Aging(replies, result.tokens()));
        }
    }

    private void supersede(String path, Predicate<Result> which) {
        for (Iterator<Result> earlier = reads.getOrDefault(path, List.of()).iterator(); earlier.hasNext(); ) {
            Result read = earlier.next();
            if (which.test(read)) {
                worn += read.tokens();
                earlier.remove();
            }
        }
    }
}
