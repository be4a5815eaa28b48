package dev.tenon.agent.internal.loop;

import dev.tenon.model.ToolCall;
import dev.tenon.model.format.ChatFormat;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolResults;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Notices when the model keeps failing at the same thing, or repeats calls that tell it nothing new. */
public final class LoopDetector {
    private static final int MAX_FAILURES = 3;
    private static final int REPEATS_FOR_A_NOTE = 3;
    private static final int MAX_REPEATS = 5;

    /** Durations and times of day differ from run to run. */
    private static final Pattern TIMES =
            Pattern.compile("\\d+(?:[.,]\\d+)? ?(?:[mµn]?s|sec\\w*)\\b|\\d\\d:\\d\\d:\\d\\d\\S*|duration_ms:? [\\d.]+");

    private static final Pattern WAITS = Pattern.compile("\"command\": ?\"(?:.*[^\\w-])?sleep \\d");

    private final Map<String, Integer> byFile = new LinkedHashMap<>();
    private final Map<String, Integer> byCall = new LinkedHashMap<>();

    /** What has been counted for the batch at hand: its calls were all written before any of them had a result. */
    private final Set<String> inBatch = new HashSet<>();

    /** The hash of each call so far, with its result. */
    private final Set<Integer> known = new HashSet<>();

    /** How often each call has had the same result since the last that was new. */
    private final Map<String, Integer> repeats = new LinkedHashMap<>();

    /** What is wrong, and whether it is time to stop or only to tell the model. */
    public record Finding(String problem, boolean stops) {}

    /** An edit that lands clears its file, and also all failed calls, since any of them might now go differently. */
    void note(ToolCall call, List<Effect> effects, ToolResult result) {
        List<String> files = effects.stream()
                .filter(Effect.Write.class::isInstance)
                .map(effect -> ((Effect.Write) effect).path())
                .toList();
        String same = call.name() + " "
                + (ChatFormat.argumentsOf(call).isEmpty() ? call.arguments() : ChatFormat.argumentsOf(call)).hashCode()
                + " ";
        boolean ran = result instanceof ToolResult.Success;
        boolean failed = !ran || ToolResults.hasErrors(result);
        if (ran && !files.isEmpty()) {
            byCall.clear();
        }
        // Waiting for a job or a server is no circle.
        if (!ToolResults.isRunning(result) && !WAITS.matcher(call.arguments()).find()) {
            // A call that fails in another way each time is getting somewhere. Numbers are often just times.
            countFailure(byCall, same + result.text().replaceAll("\\d+", "").hashCode(), failed);
            countRepeat(same + TIMES.matcher(result.text()).replaceAll("").hashCode() + ".");
        }
        files.forEach(file -> countFailure(byFile, file, failed));
    }

    /** Ends a batch. After a finding that stops, counting starts anew. */
    public Optional<Finding> endBatch() {
        Optional<Finding> finding = reaching(byFile, MAX_FAILURES)
                .map(file -> new Finding("Three attempts to edit " + file + " have failed.", true))
                .or(() -> reaching(byCall, MAX_FAILURES).map(call -> about(call, "has failed three times", true)))
                .or(() -> reaching(repeats, MAX_REPEATS)
                        .map(call -> about(call, "has had the same result five times", true)))
                .or(() -> reaching(byCall, MAX_FAILURES - 1)
                        .map(call -> about(call, "has failed twice in the same way", false)))
                .or(() -> reaching(repeats, REPEATS_FOR_A_NOTE)
                        .map(call -> about(call, "has had the same result three times", false)));
        inBatch.clear();
        if (finding.filter(Finding::stops).isPresent()) {
            Stream.of(byFile, byCall, repeats).forEach(Map::clear);
        }
        return finding;
    }

    private void countFailure(Map<String, Integer> counts, String key, boolean failed) {
        if (!failed) {
            counts.remove(key);
        } else if (inBatch.add(key)) {
            counts.merge(key, 1, Integer::sum);
        }
    }

    private void countRepeat(String key) {
        if (known.add(key.hashCode())) {
            repeats.clear();
        }
        if (inBatch.add(key)) {
            repeats.merge(key, 1, Integer::sum);
        }
    }

    /** Returns what has just reached a count. */
    private Optional<String> reaching(Map<String, Integer> counts, int count) {
        return counts.entrySet().stream()
                .filter(each -> each.getValue() == count && inBatch.contains(each.getKey()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static Finding about(String call, String what, boolean stops) {
        return new Finding("The same call to " + call.substring(0, call.indexOf(' ')) + " " + what + ".", stops);
    }
}
