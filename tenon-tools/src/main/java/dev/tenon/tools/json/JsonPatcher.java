package dev.tenon.tools.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenon.search.json.JsonSpan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Changes JSON in its text, so that comments, trailing commas and the layout stay. */
public final class JsonPatcher {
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

    /** Returns the text of a file with a change made to its object. */
    public static String patched(Path file, String text, Consumer<ObjectNode> change) throws IOException {
        ObjectNode changed = parse(file, text);
        change.accept(changed);
        return patched(text, parse(file, text), changed);
    }

    /** Reads the object in a file's text, which may have comments and trailing commas. */
    public static ObjectNode parse(Path path, String text) throws IOException {
        try {
            // A key that stands twice could show the user one value and give Tenon another.
            JsonNode json = JsonMapper.builder()
                    .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
                    .enable(
                            DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                            DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
                    .build()
                    .readTree(text.isBlank() ? "{}" : text);
            if (json instanceof ObjectNode || json.isMissingNode()) {
                return json instanceof ObjectNode object ? object : JsonNodeFactory.instance.objectNode();
            }
            throw new IOException(path + " must hold one JSON object.");
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
            throw new IOException(
                    path + " is not valid JSON" + line + ": "
                            + e.getOriginalMessage()
                                    .replaceFirst("(?s)(?:[:(\\n]| for `).*", "")
                                    .strip() + ".",
                    e);
        }
    }

    /** Returns the text of one value as that of another. */
    public static String patched(String text, JsonNode before, JsonNode after) throws IOException {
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
