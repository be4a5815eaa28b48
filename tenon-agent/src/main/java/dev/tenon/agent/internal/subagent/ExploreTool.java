package dev.tenon.agent.internal.subagent;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;

/** Has a subagent find the code for a question. None of the subagent's words come back: only lines, read by Tenon itself. */
public final class ExploreTool implements Tool<ExploreTool.Arguments> {
    private static final int MAX_RANGES = 16;
    private static final int MAX_LINES = 200;
    private static final int MAX_SHOWN_LENGTH = 16_000;

    private final SubagentContext context;

    /** The arguments of {@code explore}. */
    public record Arguments(String question) {}

    /** Lines that were read. */
    public record Place(String path, int start, int end, String text) {}

    /** The places, in the subagent's order. */
    public record Places(List<Place> hits) {}

    public ExploreTool(SubagentContext context) {
        this.context = context;
    }

    @Override
    public String name() {
        return "explore";
    }

    @Override
    public Kind kind() {
        return Kind.SEARCH;
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException {
        if (arguments.question().isBlank() || arguments.question().length() > 2000) {
            throw new ToolException(ErrorCode.INVALID_ARGUMENT, "The question must have from 1 to 2000 characters.");
        }
        return List.of(new Effect.Read(""));
    }

    @Override
    public ToolResult run(Arguments arguments) throws IOException, InterruptedException {
        ExploreSubagent explorer = new ExploreSubagent(context);
        List<ExploreSubagent.Range> ranges =
                explorer.find(arguments.question()).stream().distinct().toList();
        List<Place> places = new ArrayList<>();
        StringJoiner shown = new StringJoiner("\n\n");
        int tried = 0;
        for (;
                tried < Math.min(MAX_RANGES, ranges.size())
                        && shown.length() < Math.min(MAX_SHOWN_LENGTH, context.toolbox.pageSize());
                tried++) {
            ExploreSubagent.Range range = ranges.get(tried);
            if (read(range) instanceof ToolResult.Success read
                    && read.data() instanceof ToolData.FilePage page
                    && page.end() > 0) {
                places.add(new Place(range.path(), page.start(), page.end(), page.text()));
                shown.add(range.path() + ":" + page.start() + "-" + page.end() + "\n"
                        + read.text()
                                .lines()
                                .filter(line -> line.matches("(?s)\\d+\\t.*"))
                                .collect(joining("\n")));
            }
        }
        if (places.isEmpty()) {
            return localHits(arguments.question(), explorer.failure());
        }
        boolean cut = tried < ranges.size();
        return new ToolResult.Success(
                "Found " + places.size() + (places.size() == 1 ? " place." : " places."),
                shown + (cut ? "\n[" + (ranges.size() - tried) + " more were named; ask a narrower question.]" : ""),
                new Places(places),
                cut);
    }

    /** Reads as the parent, which may then edit these lines. */
    private ToolResult read(ExploreSubagent.Range range) throws InterruptedException {
        int start = Objects.requireNonNullElse(range.start(), 1);
        int lines = Math.min(MAX_LINES, Objects.requireNonNullElse(range.end(), Integer.MAX_VALUE) - start + 1);
        return call(
                "read",
                JsonNodeFactory.instance
                        .objectNode()
                        .put("path", range.path())
                        .put("offset", start)
                        .put("limit", lines));
    }

    private ToolResult localHits(String question, String why) throws InterruptedException {
        ToolResult result = call("search", JsonNodeFactory.instance.objectNode().put("query", question));
        String note = "The subagent failed, so these are the hits of search: " + why;
        return result instanceof ToolResult.Success hits
                ? new ToolResult.Success(
                        hits.summary() + " " + note, "[" + note + "]\n" + hits.text(), hits.data(), hits.truncated())
                : result;
    }

    private ToolResult call(String tool, ObjectNode arguments) throws InterruptedException {
        return context.hooks
                .around(
                        new ToolCall("", tool, arguments.toString()),
                        arguments,
                        given -> context.toolbox.prepare(tool, given))
                .run();
    }
}
