package dev.tenon.tools.settings;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenon.search.json.JsonSpan;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Changes JSON in its text, so that comments, trailing commas and the layout stay. */
final class JsonPatcher {
    private static final Pattern GAP = Pattern.compile("(?s)(?:\\s|//[^\\n]*+|/\\*.*?\\*/)*+");

    private final String text;
    private final String lineBreak;

    /** By where each starts, the last first. */
    private final Map<Integer, Splice> splices = new TreeMap<>(Comparator.reverseOrder());

    private record Splice(int end, String text) {}

    private JsonPatcher(String text) {
        this.text = text;
        lineBreak = text.contains("\r\n") ? "\r\n" : "\n";
    }

    /** Returns the text of one value as that of another. */
    static String patched(String text, JsonNode before, JsonNode after) throws IOException {
        JsonSpan root = JsonSpan.parse(text, true);
        if (!root.exists()) {
            return (text.isBlank() ? "" : text.stripTrailing() + "\n") + after.toPrettyString() + "\n";
        }
        JsonPatcher patcher = new JsonPatcher(text);
        patcher.patch(root, before, after);
        StringBuilder patched = new StringBuilder(text);
        patcher.splices.forEach((start, splice) -> patched.replace(start, splice.end(), splice.text()));
        return patched.toString();
    }

    private void patch(JsonSpan span, JsonNode before, JsonNode after) {
        if (before.isObject() && after.isObject()) {
            for (JsonSpan member : span.children()) {
                if (after.has(member.name())) {
                    patch(member, before.path(member.name()), after.path(member.name()));
                } else {
                    splice(member.keyFrom(), member.to(), "");
                    commaAfter(member).ifPresent(comma -> splice(comma, comma + 1, ""));
                }
            }
            append(
                    span,
                    span.children().stream()
                            .filter(member -> after.has(member.name()))
                            .toList(),
                    after.propertyStream()
                            .filter(member -> !before.has(member.getKey()))
                            .map(member -> TextNode.valueOf(member.getKey()) + ": "
                                    + member.getValue().toPrettyString())
                            .toList());
        } else if (before.isArray()
                && after.isArray()
                && after.valueStream()
                        .limit(before.size())
                        .toList()
                        .equals(before.valueStream().toList())) {
            append(
                    span,
                    span.children(),
                    after.valueStream()
                            .skip(before.size())
                            .map(JsonNode::toString)
                            .toList());
        } else if (!before.equals(after)) {
            splice(span.from(), span.to(), after.toString());
        }
    }

    /** What is added goes after any comment on the last member. */
    private void append(JsonSpan container, List<JsonSpan> kept, List<String> members) {
        if (members.isEmpty()) {
            return;
        }
        Optional<JsonSpan> last = kept.stream().reduce((earlier, later) -> later);
        last.filter(member -> commaAfter(member).isEmpty()).ifPresent(member -> splice(member.to(), member.to(), ","));
        int end = text.substring(0, container.to() - 1).stripTrailing().length();
        boolean isOnOneLine = text.substring(end, container.to()).indexOf('\n') < 0;
        String lead = isOnOneLine
                ? " "
                : last.map(member -> member.leadIn(text))
                        .filter(space -> space.contains("\n"))
                        .orElse(lineBreak + "  ");
        splice(
                end,
                end,
                members.stream()
                        .map(member -> lead + member.replaceAll(isOnOneLine ? "\\R *" : "\\R", lead))
                        .collect(joining(",")));
    }

    private Optional<Integer> commaAfter(JsonSpan member) {
        Matcher gap = GAP.matcher(text).region(member.to(), text.length());
        return gap.lookingAt() && text.startsWith(",", gap.end()) ? Optional.of(gap.end()) : Optional.empty();
    }

    private void splice(int start, int end, String other) {
        splices.merge(
                start,
                new Splice(end, other),
                (first, second) -> new Splice(Math.max(first.end(), second.end()), first.text() + second.text()));
    }
}
