package dev.tenon.app.http.warpgrep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.search.Hit;
import dev.tenon.search.results.SearchQuery;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Answers a turn of a conversation with Morph's search model. It keeps no state: the messages hold all of it. */
public record WarpGrepRoute(Toolbox toolbox) {

    /**
     * Puts the next calls into a message: as tool calls, or as XML in its text.
     *
     * @param prompt the user's first message
     * @throws IllegalArgumentException with a sentence on what is wrong with the request
     */
    public void answer(String prompt, JsonNode messages, boolean asToolCalls, ObjectNode message)
            throws IOException, InterruptedException {
        String query = between(
                        "search_string", prompt.substring(Math.max(0, prompt.indexOf("</repo_structure>"))), true)
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .orElseThrow(() -> new IllegalArgumentException(
                        "The user's first message must have <search_string>...</search_string>."));
        if (query.length() > SearchQuery.MAX_LENGTH) {
            throw new IllegalArgumentException("A query can have at most " + SearchQuery.MAX_LENGTH + " characters.");
        }
        ClientTree tree = ClientTree.of(between("repo_structure", prompt, false).orElse(""));
        long turns = messages.valueStream()
                .filter(each -> each.path("role").asText().equals("assistant"))
                .count();
        ClientCall.write(
                tree.isAt(toolbox.root())
                        ? List.of(new ClientCall.Finish(search(query)))
                        : new ClientSearch(query, new ClientFiles(tree, messages)).next(turns),
                asToolCalls,
                message);
    }

    private static Optional<String> between(String tag, String text, boolean toLastEnd) {
        int start = text.indexOf("<" + tag + ">");
        int end = toLastEnd ? text.lastIndexOf("</" + tag + ">") : text.indexOf("</" + tag + ">");
        return start < 0 || end < start ? Optional.empty() : Optional.of(text.substring(start + tag.length() + 2, end));
    }

    private List<Hit> search(String query) throws InterruptedException {
        ToolResult result = toolbox.prepare(
                        "search", JsonNodeFactory.instance.objectNode().put("query", query))
                .run();
        if (!(result instanceof ToolResult.Success success)) {
            throw new IllegalArgumentException(((ToolResult.Failure) result).message());
        }
        // A hit that is only named has its signature in the place of its lines.
        return ((ToolData.Hits) success.data())
                .hits().stream()
                        .filter(hit -> hit.text().lines().count() == hit.end() - hit.start() + 1)
                        .toList();
    }
}
