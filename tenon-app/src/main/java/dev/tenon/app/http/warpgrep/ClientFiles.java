package dev.tenon.app.http.warpgrep;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.model.format.ChatFormat;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines that a client has sent of its files, gathered from the messages of a conversation. */
final class ClientFiles {
    private static final int MAX_LINE_NUMBER = 100_000;
    private static final int MAX_FILES = 5000;
    private static final Pattern GREP_LINE = Pattern.compile("([^:<>]{1,500}+):(\\d{1,6}):(.*)");
    private static final Pattern NUMBERED = Pattern.compile(" *+(\\d{1,6})[|\\t:](.*)");
    private static final Pattern ASKED = Pattern.compile("<read><path>([^<]*+)</path><lines>(\\d{1,6})");
    private static final Pattern RESULT_START =
            Pattern.compile("(?m)^ *<(?:read|file|tool_response)\\b(?: path=\"([^\"\n]*+)\")?[^\n>]*+>\n?");
    private static final Pattern RESULT_END = Pattern.compile("(?m)^ *</(?:read|file|tool_response)>");

    /** By path and line number. A file that was only listed has none. */
    final Map<String, NavigableMap<Integer, String>> matches = new LinkedHashMap<>();

    final Map<String, NavigableMap<Integer, String>> read = new LinkedHashMap<>();

    private final ClientTree tree;

    ClientFiles(ClientTree tree, JsonNode messages) {
        this.tree = tree;
        tree.paths().forEach(this::addListed);
        Map<String, JsonNode> calls = new HashMap<>();
        List<MatchResult> asked = List.of();
        boolean answered = false;
        for (JsonNode message : messages) {
            String text = ChatFormat.textOf(message.path("content"));
            JsonNode call = calls.get(message.path("tool_call_id").asText());
            if (message.path("role").asText().equals("assistant")) {
                message.path("tool_calls")
                        .forEach(each -> calls.put(each.path("id").asText(), each.path("function")));
                asked = ASKED.matcher(text).results().toList();
                answered = true;
            } else if (call != null && call.path("name").asText().equals("read")) {
                JsonNode arguments = argumentsOf(call);
                addRead(
                        arguments.path("path").asText(),
                        NumberInput.parseAsInt(arguments.path("lines").asText().replaceFirst("-.*", ""), 1),
                        text);
            } else if (!asked.isEmpty()) {
                addReadAsXml(asked, text);
            } else if (answered) {
                text.lines().forEach(this::addFound);
            }
        }
    }

    private static JsonNode argumentsOf(JsonNode call) {
        try {
            return new ObjectMapper().readTree(call.path("arguments").asText());
        } catch (IOException notOurs) {
            return JsonNodeFactory.instance.objectNode();
        }
    }

    /** A result names its file, or else comes in the order of the calls. */
    private void addReadAsXml(List<MatchResult> asked, String text) {
        List<MatchResult> starts =
                RESULT_START.matcher(text).results().limit(asked.size()).toList();
        for (int at = 0; at < starts.size(); at++) {
            String named = starts.get(at).group(1);
            MatchResult call = asked.stream()
                    .filter(each -> each.group(1).equals(named))
                    .findFirst()
                    .orElse(asked.get(at));
            Matcher end = RESULT_END.matcher(text);
            addRead(
                    call.group(1).replace("&lt;", "<").replace("&amp;", "&"),
                    Integer.parseInt(call.group(2)),
                    text.substring(starts.get(at).end(), end.find(starts.get(at).end()) ? end.start() : text.length()));
        }
    }

    /** Most clients number the lines. */
    private void addRead(String path, int first, String text) {
        List<String> lines = text.lines().toList();
        boolean isNumbered = !lines.isEmpty() && NUMBERED.matcher(lines.get(0)).matches();
        for (int at = 0; at < lines.size(); at++) {
            Matcher numbered = NUMBERED.matcher(lines.get(at));
            if (!isNumbered) {
                add(read, path, first + at, lines.get(at));
            } else if (numbered.matches()) {
                add(read, path, Integer.parseInt(numbered.group(1)), numbered.group(2));
            }
        }
    }

    private void addFound(String line) {
        String relative = tree.relative(line);
        Matcher match = GREP_LINE.matcher(relative);
        if (match.matches()) {
            add(matches, match.group(1), Integer.parseInt(match.group(2)), match.group(3));
        } else if (!relative.equals(line.strip())) {
            addListed(relative);
        }
    }

    private void addListed(String path) {
        if (path.matches("[^\\s:]*\\w\\.\\w{1,6}") && matches.size() < MAX_FILES) {
            matches.putIfAbsent(path, new TreeMap<>());
        }
    }

    private static void add(Map<String, NavigableMap<Integer, String>> files, String path, int line, String text) {
        if (line > 0 && line <= MAX_LINE_NUMBER && (files.size() < MAX_FILES || files.containsKey(path))) {
            files.computeIfAbsent(path, fresh -> new TreeMap<>()).put(line, text);
        }
    }
}
