package dev.tenon.model.internal.layer;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.model.internal.protocol.wire.Json;
import dev.tenon.model.internal.protocol.wire.MessageHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The calls in a model's text. They only look like XML: nothing is escaped, since models escape code badly. */
final class XmlCalls {
    static final String OPEN = "<tool_call";
    static final String RESULT = "<tool_result";

    private static final String CLOSE = "</tool_call>";
    private static final Pattern START =
            Pattern.compile("(?:(?<![^\\n])|(?<=" + CLOSE + "))" + OPEN + "(?: name=[\"']?([^\"'>]*)[\"']?)?\\s*>");
    private static final Pattern ARGUMENT = Pattern.compile("\\s*<(\\w+)>");
    private static final Pattern FENCE_THEN_PROSE = Pattern.compile(CLOSE + "\\s*```\\s*[^`\\s]");
    private static final Pattern END = Pattern.compile("\\s*" + CLOSE);

    /** The one argument that is a whole file, and so keeps the line end before its closing tag. */
    private static final String WHOLE_FILE = "content";

    private final String text;
    private final List<Model.ToolSpec> tools;
    private final List<ToolCall> calls = new ArrayList<>();
    private final String prose;
    private int at;
    private boolean breaksOff;

    XmlCalls(String text, List<Model.ToolSpec> tools) {
        this.text = text;
        this.tools = tools;
        Matcher start = START.matcher(text);
        int thinking = text.stripLeading().startsWith("<think>") ? text.indexOf("</think>") : 0;
        boolean found = thinking >= 0 && start.find(thinking);
        while (found && isQuoted(start.start())) {
            found = start.find();
        }
        prose = found ? text.substring(0, start.start()) : text;
        at = prose.length();
        // Calls after a result that the model made up rest on that result.
        while (!breaksOff
                && start.find(at)
                && !text.substring(at, start.start()).contains(RESULT)) {
            at = start.end();
            calls.add(start.group(1) == null ? readJson() : read(start.group(1)));
        }
    }

    static String write(ToolCall call) {
        StringBuilder xml = new StringBuilder("\n" + OPEN + " name=\"" + call.name() + "\">\n");
        Json.arguments(call).forEachEntry((name, json) -> {
            String value = json.isTextual() ? json.asText() : json.toString();
            String framed = value.contains("\n") ? "\n" + value + (name.equals(WHOLE_FILE) ? "" : "\n") : value;
            xml.append("<%s>%s</%s>\n".formatted(name, framed, name));
        });
        return xml + CLOSE;
    }

    /** Returns what stands before the first call. */
    String prose() {
        return prose;
    }

    List<ToolCall> calls() {
        return calls;
    }

    /** Tells whether the text ends inside its last call. */
    boolean breaksOff() {
        return breaksOff;
    }

    /** Models put a call that they mean in a code block too, but then they stop. */
    private boolean isQuoted(int start) {
        boolean fenced = text.substring(0, start)
                                .lines()
                                .filter(line -> line.startsWith("```"))
                                .count()
                        % 2
                == 1;
        return fenced
                && from(FENCE_THEN_PROSE, Math.max(start, text.indexOf(CLOSE, start)))
                        .lookingAt();
    }

    private ToolCall read(String tool) {
        JsonNode known = tools.stream()
                .filter(spec -> spec.name().equals(tool))
                .findFirst()
                .map(spec -> spec.schema().path("properties"))
                .orElse(Json.object());
        ObjectNode arguments = Json.object();
        for (Matcher open = from(ARGUMENT, at); open.lookingAt(); open = from(ARGUMENT, at)) {
            String name = open.group(1);
            int end = endOfValue(name, open.end(), known);
            if (end < 0) {
                break;
            }
            arguments.set(
                    name,
                    value(
                            name,
                            text.substring(open.end(), end),
                            known.path(name).path("type").asText("string")));
            at = end + name.length() + "</>".length();
        }
        String rest = restOfCall();
        // Anything else in the call may be half an argument, so it must not run.
        return new ToolCall(MessageHistory.newId(), tool, rest.isBlank() ? arguments.toString() : rest);
    }

    /** Reads the form that many open models were trained on: one JSON object with the name and the arguments. */
    private ToolCall readJson() {
        String body = restOfCall();
        try {
            JsonNode call = Json.parse(body);
            JsonNode arguments = call.path("arguments");
            return new ToolCall(
                    MessageHistory.newId(),
                    call.path("name").asText(),
                    arguments.isTextual() ? arguments.asText() : arguments.toString());
        } catch (JsonProcessingException e) {
            return new ToolCall(MessageHistory.newId(), "unknown", body);
        }
    }

    private String restOfCall() {
        int close = text.indexOf(CLOSE, at);
        breaksOff = close < 0;
        String rest = text.substring(at, breaksOff ? text.length() : close);
        at += rest.length() + (breaksOff ? 0 : CLOSE.length());
        return rest;
    }

    /** A value may hold its own closing tag, so the one counts that the end of the call or another argument follows. */
    private int endOfValue(String name, int start, JsonNode known) {
        String tag = "</" + name + ">";
        int beforeUnknown = -1;
        for (int end = text.indexOf(tag, start); end >= 0; end = text.indexOf(tag, end + 1)) {
            Matcher next = from(ARGUMENT, end + tag.length());
            boolean another = next.lookingAt();
            if ((another && known.has(next.group(1)) && !next.group(1).equals(name))
                    || from(END, end + tag.length()).lookingAt()) {
                return beforeUnknown >= 0 && text.substring(start, end).contains(CLOSE) ? beforeUnknown : end;
            }
            beforeUnknown = another && beforeUnknown < 0 ? end : beforeUnknown;
        }
        return beforeUnknown;
    }

    private static JsonNode value(String name, String raw, String type) {
        String value = raw.startsWith("\n") ? raw.substring(1) : raw;
        if (raw.startsWith("\n") && value.endsWith("\n") && !name.equals(WHOLE_FILE)) {
            value = value.substring(0, value.length() - 1);
        }
        try {
            return type.equals("string") || value.isBlank() ? Json.object().textNode(value) : Json.parse(value);
        } catch (JsonProcessingException e) {
            return Json.object().textNode(value);
        }
    }

    private Matcher from(Pattern pattern, int start) {
        return pattern.matcher(text).region(start, text.length());
    }
}
