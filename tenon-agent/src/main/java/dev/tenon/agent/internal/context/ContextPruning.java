package dev.tenon.agent.internal.context;

import dev.tenon.model.Message;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.Tool;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes a context smaller without a model and without rewording.
 *
 * @param keep how many of the last replies stay whole
 * @param thorough whether older reads go even if nothing has superseded them
 * @param longest the characters that each result of the last replies keeps; 0 for all
 */
public record ContextPruning(int keep, boolean thorough, int longest) {
    /** Drops what the model is unlikely to miss. */
    public static final ContextPruning DEFAULT = new ContextPruning(10, false, 0);

    /** A file is in use if it was read or edited within this many times {@code keep} replies. */
    private static final int LATELY = 4;

    /** At this many times {@code keep}, even a stub for each call is too much, and one stands for a run of them. */
    private static final int LONG_AGO = 10;

    /** Returns the parts as they are afterwards. */
    public List<ContextItem> of(List<ContextItem> parts) {
        Future future = new Future();
        Deque<ContextItem> left = new ArrayDeque<>();
        int age = 0;
        for (int at = parts.size() - 1; at >= 0; at--) {
            ContextItem part =
                    parts.get(at) instanceof ContextItem.Step step ? compact(step, age++, future) : parts.get(at);
            if (part instanceof ContextItem.Trail trail && left.peek() instanceof ContextItem.Trail next) {
                left.pop();
                part = trail.followedBy(next);
            }
            left.push(part);
        }
        return new RepeatedReads().checkAll(left);
    }

    /** Returns where the last replies begin. */
    public int startOfKept(List<ContextItem> parts) {
        int at = parts.size();
        for (int steps = 0; at > 0 && steps < keep; ) {
            steps += parts.get(--at) instanceof ContextItem.Step ? 1 : 0;
        }
        return at;
    }

    private ContextItem compact(ContextItem.Step step, int age, Future future) {
        boolean longAgo = age >= keep * LONG_AGO;
        Deque<CallResult> results = new ArrayDeque<>();
        for (int at = step.results().size() - 1; at >= 0; at--) {
            CallResult result = step.results().get(at);
            if (age < keep * LATELY && (result.showsFile() || result.changedFiles())) {
                future.inUse.addAll(result.paths());
            }
            if (age < keep) {
                results.push(longest == 0 ? result : ResultStubs.within(result, longest));
            } else {
                results.push(thorough || longAgo || !future.needs(result) ? ResultStubs.of(result) : result);
            }
            future.add(result);
        }
        if (longAgo
                && !results.isEmpty()
                && results.stream().noneMatch(result -> result.kind() == Tool.Kind.QUESTION)) {
            return ContextItem.Trail.of(step);
        }
        if (age == 0
                && results.stream()
                        .map(CallResult::call)
                        .toList()
                        .equals(step.results().stream().map(CallResult::call).toList())) {
            return step.with(List.copyOf(results));
        }
        // A signature is for a reply as it was, after what it followed then. Only that of the last is needed.
        List<ToolCall> calls = Stream.concat(results.stream().map(CallResult::call), step.openCalls().stream())
                .toList();
        return new ContextItem.Step(
                step.line(), new Message.Assistant(step.reply().text(), calls), step.cutOff(), List.copyOf(results));
    }

    /** What becomes of each file after the result at hand. */
    private static final class Future {
        private final Map<String, List<ReadRange>> reads = new HashMap<>();
        private final Set<String> edited = new HashSet<>();
        private final Set<String> inUse = new HashSet<>();

        void add(CallResult result) {
            if (result.showsFile()) {
                reads.computeIfAbsent(result.paths().get(0), path -> new ArrayList<>())
                        .add(ReadRange.of(result));
            } else if (result.changedFiles()) {
                edited.addAll(result.paths());
            }
        }

        /** The next edit most likely goes to a file in use, whose text is its last read together with the edits since. */
        boolean needs(CallResult result) {
            if (result.showsFile()) {
                String path = result.paths().get(0);
                ReadRange span = ReadRange.of(result);
                return readsOf(path).noneMatch(later -> later.covers(span))
                        && (inUse.contains(path) || !edited.contains(path));
            }
            return result.changedFiles()
                    && result.paths().stream()
                            .anyMatch(path ->
                                    inUse.contains(path) && readsOf(path).noneMatch(ReadRange::isWholeFile));
        }

        private Stream<ReadRange> readsOf(String path) {
            return reads.getOrDefault(path, List.of()).stream();
        }
    }
}
