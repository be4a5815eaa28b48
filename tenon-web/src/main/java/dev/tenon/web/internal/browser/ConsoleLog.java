package dev.tenon.web.internal.browser;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.base.text.Truncation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What has gone wrong in the browser since the model was last told: errors, warnings and failed requests. */
final class ConsoleLog {
    private static final int MAX_KEPT = 30;
    private static final int MAX_ENTRY_LENGTH = 600;

    private final Set<String> entries = new LinkedHashSet<>();
    private int dropped;

    synchronized void add(String entry) {
        if (entries.size() < MAX_KEPT) {
            entries.add(Truncation.withEllipsis(entry, MAX_ENTRY_LENGTH));
        } else {
            dropped++;
        }
    }

    /** Notes an event, if it is one that tells of trouble. */
    void note(String method, JsonNode event) {
        switch (method) {
            case "Runtime.exceptionThrown" -> {
                JsonNode details = event.path("exceptionDetails");
                String text = details.path("text").asText() + " " + words(details.path("exception"));
                add(text + (text.contains("\n") ? "" : place(details)));
            }
            case "Runtime.consoleAPICalled" -> {
                if (event.path("type").asText().matches("error|warning|assert")) {
                    add("Console " + event.path("type").asText() + ": "
                            + sentence(event.path("args"))
                            + place(event.at("/stackTrace/callFrames/0")));
                }
            }
            case "Log.entryAdded" -> {
                JsonNode entry = event.path("entry");
                // The icon is the browser's own wish, and the request policy has said why it blocked a request.
                if (entry.path("level").asText().equals("error")
                        && !entry.path("url").asText().endsWith("/favicon.ico")
                        && !entry.path("text").asText().contains("ERR_BLOCKED_BY_CLIENT")) {
                    add(entry.path("text").asText() + " " + entry.path("url").asText());
                }
            }
            default -> {}
        }
    }

    /** Returns the entries, and forgets them. */
    synchronized List<String> take() {
        List<String> all = new ArrayList<>(entries);
        if (dropped > 0) {
            all.add("And " + dropped + " more.");
        }
        entries.clear();
        dropped = 0;
        return all;
    }

    private static String words(JsonNode value) {
        String text = value.path("description").asText(value.path("value").asText());
        JsonNode fields = value.at("/preview/properties");
        return fields.isEmpty() || value.path("subtype").asText().equals("error")
                ? text
                : text
                        + fields.valueStream()
                                .map(field -> field.path("name").asText() + ": "
                                        + field.path("value").asText())
                                .collect(joining(", ", " {", "}"));
    }

    /** The first argument of a call of the console may have places for the others. */
    private static String sentence(JsonNode arguments) {
        Deque<String> left =
                arguments.valueStream().map(ConsoleLog::words).collect(Collectors.toCollection(ArrayDeque::new));
        String first = Pattern.compile("%[sdifoO]")
                .matcher(Objects.requireNonNullElse(left.poll(), ""))
                .replaceAll(place -> Matcher.quoteReplacement(left.isEmpty() ? place.group() : left.remove()));
        return (first + " " + String.join(" ", left)).strip();
    }

    private static String place(JsonNode frame) {
        return frame.path("url").asText().isEmpty()
                ? ""
                : " at " + frame.path("url").asText() + ":"
                        + (frame.path("lineNumber").asInt() + 1);
    }
}
