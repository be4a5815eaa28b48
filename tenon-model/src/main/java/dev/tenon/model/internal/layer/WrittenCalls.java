package dev.tenon.model.internal.layer;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.ToolCall;
import dev.tenon.model.internal.protocol.wire.Json;
import dev.tenon.model.internal.protocol.wire.MessageHistory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The calls with which a text ends, in the forms that Qwen, Hermes, Llama and Mistral are trained on, and the text before them. */
record WrittenCalls(String prose, List<ToolCall> calls) {
    static final List<String> OPENERS = List.of("<tool_call>", "<function=", "<|python_tag|>", "[TOOL_CALLS]");

    private static final int MAX_LENGTH = 1 << 20;

    /** A tag counts at the start of a line. A special token counts anywhere, unless it is in quotes. */
    private static final Pattern START =
            Pattern.compile("(?m)^ {0,3}<(?:tool_call>|function=)|(?<![`'\"])(?:<\\|python_tag\\|>|\\[TOOL_CALLS])");

    private static final Pattern WRAPPING = Pattern.compile(
            "(?:\\s|;|</?tool_call>|</function>|<\\|(?:python_tag|eom_id|eot_id)\\|>|\\[TOOL_CALLS]|</s>)*+");
    private static final Pattern NAME =
            Pattern.compile("<function=([\\w.-]+)>\\s*|([\\w.-]+)(?:\\[CALL_ID]\\w+)?(?:\\[ARGS]|(?=\\{))");
    private static final Pattern PARAMETER =
            Pattern.compile("(?s)<parameter=([\\w.-]+)>\\n?(.*?)\\n?</parameter>\\s*+(?=<parameter=|</function>)");
    private static final Pattern ALL_FENCED = Pattern.compile("(?s)\\s*```\\w*\\n(.*)\\n```\\s*");

    /** With these words, the sentence before a call says that it is only shown. */
    private static final Pattern SHOWING = Pattern.compile(
            "(?i)\\b(?:example|e\\.g|for instance|such as|looks? like|like (?:this|so)|would|could|format|syntax|template|says?|said|contains?|quot\\w+|(?:do not|don't|never|won't|will not) (?:run|call|execute))\\b");

    /** Returns nothing unless the calls are surely meant: nothing follows them, and they are neither quoted nor given as an example. */
    static Optional<WrittenCalls> in(String text, List<String> tools) {
        int thought = text.stripLeading().startsWith("<think>") ? text.indexOf("</think>") : 0;
        if (text.length() > MAX_LENGTH || thought < 0) {
            return Optional.empty();
        }
        int from = thought == 0 ? 0 : thought + "</think>".length();
        Matcher fenced = ALL_FENCED.matcher(text.substring(from));
        String body = fenced.matches() ? fenced.group(1) : text.substring(from);
        Matcher start = START.matcher(body);
        // Without a tag, only a reply that is nothing but calls of known tools is meant so.
        if (body.stripLeading().matches("(?s)\\[?\\s*\\{.*")) {
            return callsIn(body)
                    .filter(calls -> calls.stream().allMatch(call -> tools.contains(call.name())))
                    .map(calls -> new WrittenCalls(text.substring(0, from), calls));
        }
        if (!start.find() || isShown(body.substring(0, start.start())) || (fenced.matches() && start.start() > 0)) {
            return Optional.empty();
        }
        return callsIn(body.substring(start.start()))
                .map(calls -> new WrittenCalls(text.substring(0, from + start.start()), calls));
    }

    private static boolean isShown(String before) {
        List<String> lines = before.strip().lines().toList();
        String sentence = lines.isEmpty() ? "" : lines.get(lines.size() - 1).replaceFirst(".*[.!?] +(?=\\p{Lu})", "");
        return lines.stream()
                                        .filter(line -> line.strip().matches("(?:```|~~~).*"))
                                        .count()
                                % 2
                        == 1
                || SHOWING.matcher(sentence).find();
    }

    private static Optional<List<ToolCall>> callsIn(String text) {
        List<ToolCall> calls = new ArrayList<>();
        try {
            for (int at = skip(text, 0); at < text.length(); at = skip(text, at)) {
                Matcher name = NAME.matcher(text).region(at, text.length());
                at = name.lookingAt()
                        ? readNamed(text, name, calls)
                        : readJson(
                                text,
                                at,
                                json -> (json.isArray() ? json.valueStream() : Stream.of(json))
                                        .map(WrittenCalls::callOf)
                                        .forEach(calls::add));
            }
        } catch (IOException notACall) {
            // A call in tags whose JSON is broken is passed on, so that the model is told what is wrong.
            Matcher name = Pattern.compile("(?s)\\s*<tool_call>\\s*(\\{\\s*\"name\": *\"([\\w-]+)\".*)</tool_call>\\s*")
                    .matcher(text);
            return name.matches() && text.lastIndexOf("<tool_call>") == text.indexOf("<tool_call>")
                    ? Optional.of(List.of(call(name.group(2), name.group(1))))
                    : Optional.empty();
        }
        return Optional.of(calls)
                .filter(all -> !all.isEmpty()
                        && all.stream().noneMatch(call -> call.name().isEmpty()));
    }

    private static int readNamed(String text, Matcher name, List<ToolCall> calls) throws IOException {
        String tool = Objects.requireNonNullElse(name.group(1), name.group(2));
        if (text.startsWith("{", name.end())) {
            return readJson(text, name.end(), json -> calls.add(call(tool, json.toString())));
        }
        ObjectNode arguments = Json.object();
        int at = name.end();
        for (Matcher parameter = PARAMETER.matcher(text);
                parameter.region(at, text.length()).lookingAt();
                at = parameter.end()) {
            arguments.put(parameter.group(1), parameter.group(2));
        }
        if (!text.startsWith("</function>", at)) {
            throw new IOException("the call does not end");
        }
        calls.add(call(tool, arguments.toString()));
        return at;
    }

    /** Hands over the object or list at a place, and returns where it ends. */
    private static int readJson(String text, int at, Consumer<JsonNode> taker) throws IOException {
        try (JsonParser parser = Json.lenientParser(text.substring(at))) {
            JsonNode json = parser.readValueAsTree();
            if (json == null || !json.isContainerNode()) {
                throw new IOException("no call is here");
            }
            taker.accept(json);
            return at + (int) parser.currentLocation().getCharOffset();
        }
    }

    /** What has no arguments is no call, and gets no name. */
    private static ToolCall callOf(JsonNode json) {
        JsonNode arguments = json.has("arguments") ? json.path("arguments") : json.path("parameters");
        return call(
                arguments.isMissingNode() ? "" : Json.string(json, "name"),
                arguments.isTextual() ? arguments.asText() : arguments.toString());
    }

    private static ToolCall call(String name, String arguments) {
        return new ToolCall(MessageHistory.newId(), name, arguments);
    }

    private static int skip(String text, int at) {
        Matcher wrapping = WRAPPING.matcher(text).region(at, text.length());
        return wrapping.lookingAt() ? wrapping.end() : at;
    }
}
