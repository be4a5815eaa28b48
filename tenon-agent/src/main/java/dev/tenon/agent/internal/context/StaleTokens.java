package dev.tenon.agent.internal.context;

import dev.tenon.tools.api.Tool;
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
public final class StaleTokens {
    private final Deque<Aging> aging = new ArrayDeque<>();
    private final Map<String, List<CallResult>> reads = new HashMap<>();
    private int replies;
    private int stale;

    private record Aging(int reply, int tokens) {}

    /** Returns the count for a context as it stands. */
    public static StaleTokens of(List<ContextItem> parts) {
        StaleTokens stale = new StaleTokens();
        for (ContextItem part : parts) {
            if (part instanceof ContextItem.Step step) {
                stale.addReply();
                step.results().forEach(stale::add);
            }
        }
        return stale;
    }

    public int tokens() {
        return stale;
    }

    public void addReply() {
        replies++;
        while (!aging.isEmpty() && replies - aging.element().reply() >= ContextPruning.DEFAULT.keep()) {
            stale += aging.remove().tokens();
        }
    }

    public void add(CallResult result) {
        if (result.showsFile() && result.pointer().isEmpty()) {
            supersede(result.paths().get(0), earlier -> ReadRange.of(result).covers(ReadRange.of(earlier)));
            reads.computeIfAbsent(result.paths().get(0), path -> new ArrayList<>())
                    .add(result);
            return;
        }
        if (result.changedFiles()) {
            result.paths().forEach(path -> supersede(path, earlier -> true));
        }
        if (result.kind() != Tool.Kind.QUESTION) {
            aging.add(new Aging(replies, result.tokens()));
        }
    }

    private void supersede(String path, Predicate<CallResult> which) {
        for (Iterator<CallResult> earlier = reads.getOrDefault(path, List.of()).iterator(); earlier.hasNext(); ) {
            CallResult read = earlier.next();
            if (which.test(read)) {
                stale += read.tokens();
                earlier.remove();
            }
        }
    }
}
