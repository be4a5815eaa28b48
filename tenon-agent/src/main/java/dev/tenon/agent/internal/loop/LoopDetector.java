package dev.tenon.agent.internal.loop;

import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolResults;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Notices when the model keeps failing at the same thing. */
public final class LoopDetector {
    private static final int MAX_COUNT = 3;

    private final Map<String, Integer> byFile = new LinkedHashMap<>();
    private final Map<String, Integer> byCall = new LinkedHashMap<>();

    /** What has been counted for the batch at hand: its calls were all written before any of them had failed. */
    private final Set<String> inBatch = new HashSet<>();

    /** An edit that lands clears its file, and also all calls, since any of them might now go differently. */
    void note(ToolCall call, List<Effect> effects, ToolResult result) {
        List<String> files = effects.stream()
                .filter(Effect.Write.class::isInstance)
                .map(effect -> ((Effect.Write) effect).path())
                .toList();
        // A call that fails in another way each time is getting somewhere. Numbers are often just times.
        String same = call.name() + " " + call.arguments().replaceAll("\\s+", " ")
                + result.text().replaceAll("\\d+", "").hashCode();
        boolean ran = result instanceof ToolResult.Success;
        if (ran && !files.isEmpty()) {
            byCall.clear();
        }
        count(byCall, same, !ran || ToolResults.hasErrors(result));
        files.forEach(file -> count(byFile, file, !ran || ToolResults.hasErrors(result)));
    }

    /** Ends a batch. Returns what has gone wrong too often, if anything, and then starts counting anew. */
    public Optional<String> endBatch() {
        inBatch.clear();
        Optional<String> stuck = worst(byFile)
                .map(file -> "Three attempts to edit " + file + " have failed.")
                .or(() -> worst(byCall)
                        .map(call -> "The same call to " + call.substring(0, call.indexOf(' '))
                                + " has failed three times."));
        if (stuck.isPresent()) {
            byFile.clear();
            byCall.clear();
        }
        return stuck;
    }

    private void count(Map<String, Integer> counts, String key, boolean failed) {
        if (!failed) {
            counts.remove(key);
        } else if (inBatch.add(key)) {
            counts.merge(key, 1, Integer::sum);
        }
    }

    private static Optional<String> worst(Map<String, Integer> counts) {
        return counts.entrySet().stream()
                .filter(count -> count.getValue() >= MAX_COUNT)
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
