package dev.tenon.app.http;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.format.ChatFormat;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.toolbox.Toolbox;
import java.util.LinkedHashMap;
import java.util.Map;

/** Answers what Morph's search model would be asked, at once and from the index. */
record WarpGrepRoute(Toolbox toolbox) {
    private static final String OPEN = "<search_string>";
    private static final int MAX_HITS = 8;

    /** Puts a call of {@code finish} into a message: as a tool call, or as XML in its text. */
    void answer(String prompt, boolean asToolCall, ObjectNode message) throws HttpError, InterruptedException {
        Map<String, String> ranges = search(queryIn(prompt));
        if (asToolCall) {
            // The SDK parts this list at any space.
            String files = ranges.entrySet().stream()
                    .filter(file -> !file.getKey().matches("(?s).*[\\s:].*"))
                    .map(file -> file.getKey() + ":" + file.getValue())
                    .collect(joining("\n"));
            message.putNull("content")
                    .putArray("tool_calls")
                    .addObject()
                    .put("index", 0)
                    .put("id", "call_" + ChatFormat.newCallId())
                    .put("type", "function")
                    .putObject("function")
                    .put("name", "finish")
                    .put("arguments", message.objectNode().put("files", files).toString());
        } else {
            message.put(
                    "content",
                    ranges.entrySet().stream()
                            .map(file -> "<file><path>"
                                    + file.getKey().replace("&", "&amp;").replace("<", "&lt;") + "</path><lines>"
                                    + file.getValue() + "</lines></file>\n")
                            .collect(joining("", "<finish>\n", "</finish>")));
        }
    }

    private static String queryIn(String prompt) throws HttpError {
        int start = prompt.indexOf(OPEN, Math.max(0, prompt.indexOf("</repo_structure>")));
        int end = prompt.lastIndexOf("</search_string>");
        if (start < 0 || end < start) {
            throw HttpError.invalid("The user's first message must have <search_string>...</search_string>.");
        }
        return prompt.substring(start + OPEN.length(), end).strip();
    }

    private Map<String, String> search(String query) throws HttpError, InterruptedException {
        ToolResult result = toolbox.prepare(
                        "search",
                        JsonNodeFactory.instance
                                .objectNode()
                                .put("query", query)
                                .put("maxResults", MAX_HITS))
                .run();
        if (!(result instanceof ToolResult.Success success)) {
            throw HttpError.invalid(((ToolResult.Failure) result).message());
        }
        Map<String, String> ranges = new LinkedHashMap<>();
        ((ToolData.Hits) success.data())
                .hits()
                .forEach(hit -> ranges.merge(
                        hit.path(), hit.start() + "-" + hit.end(), (earlier, later) -> earlier + "," + later));
        return ranges;
    }
}
