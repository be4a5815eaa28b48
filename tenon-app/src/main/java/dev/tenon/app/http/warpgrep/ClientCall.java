package dev.tenon.app.http.warpgrep;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.format.ChatFormat;
import dev.tenon.search.Hit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Something that the client is asked to do, in either of the forms that WarpGrep's models use. */
sealed interface ClientCall {
    String name();

    ObjectNode arguments();

    String xml();

    /** Puts calls into a message: as tool calls, or as XML in its text. */
    static void write(List<ClientCall> calls, boolean asToolCalls, ObjectNode message) {
        if (!asToolCalls) {
            message.put("content", calls.stream().map(ClientCall::xml).collect(joining("\n")));
            return;
        }
        ArrayNode all = message.putNull("content").putArray("tool_calls");
        for (ClientCall call : calls) {
            int index = all.size();
            all.addObject()
                    .put("index", index)
                    .put("id", "call_" + ChatFormat.newCallId())
                    .put("type", "function")
                    .putObject("function")
                    .put("name", call.name())
                    .put("arguments", call.arguments().toString());
        }
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + text.replace("&", "&amp;").replace("<", "&lt;") + "</" + tag + ">";
    }

    record Grep(String pattern) implements ClientCall {
        private static final int MAX_LINES = 150;

        @Override
        public String name() {
            return "grep_search";
        }

        @Override
        public ObjectNode arguments() {
            return object().put("pattern", pattern).put("limit", MAX_LINES);
        }

        @Override
        public String xml() {
            return "<grep>" + element("pattern", pattern) + "<sub_dir>.</sub_dir></grep>";
        }
    }

    record ListFiles() implements ClientCall {
        @Override
        public String name() {
            return "list_directory";
        }

        @Override
        public ObjectNode arguments() {
            return object().put("command", "find . -type f");
        }

        @Override
        public String xml() {
            return "<list_directory><path>.</path></list_directory>";
        }
    }

    /** Lines count from 1. */
    record Read(String path, int first, int last) implements ClientCall {
        @Override
        public String name() {
            return "read";
        }

        @Override
        public ObjectNode arguments() {
            return object().put("path", path).put("lines", first + "-" + last);
        }

        @Override
        public String xml() {
            return "<read>" + element("path", path) + element("lines", first + "-" + last) + "</read>";
        }
    }

    record Finish(List<Hit> hits) implements ClientCall {
        @Override
        public String name() {
            return "finish";
        }

        /** Morph's SDK splits this list at any space. */
        @Override
        public ObjectNode arguments() {
            return object().put(
                            "files",
                            ranges().filter(file -> !file.getKey().matches("(?s).*[\\s:].*"))
                                    .map(file -> file.getKey() + ":" + file.getValue())
                                    .collect(joining("\n")));
        }

        @Override
        public String xml() {
            return ranges().map(file ->
                            "<file>" + element("path", file.getKey()) + element("lines", file.getValue()) + "</file>\n")
                    .collect(joining("", "<finish>\n", "</finish>"));
        }

        private Stream<Map.Entry<String, String>> ranges() {
            Map<String, String> ranges = new LinkedHashMap<>();
            hits.forEach(hit ->
                    ranges.merge(hit.path(), hit.start() + "-" + hit.end(), (earlier, later) -> earlier + "," + later));
            return ranges.entrySet().stream();
        }
    }
}
