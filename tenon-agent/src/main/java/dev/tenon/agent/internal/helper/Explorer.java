package dev.tenon.agent.internal.helper;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.loop.Loop;
import dev.tenon.agent.internal.loop.Requests;
import dev.tenon.agent.internal.loop.Role;
import dev.tenon.agent.internal.prompt.Prompts;
import dev.tenon.agent.internal.session.LogEntry;
import dev.tenon.agent.task.Limits;
import dev.tenon.agent.task.Task;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.box.Call;
import dev.tenon.tools.internal.box.Spec;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A helper that looks through the workspace for a few turns, and ends by naming lines. */
final class Explorer implements Role {
    private static final int MOST_TURNS = 4;
    private static final int MOST_CALLS = 8;

    private final Crew crew;
    private final Conversation conversation;
    private final Requests requests;
    private final Map<String, Tool<?>> tools = new LinkedHashMap<>();
    private Optional<List<Range>> found = Optional.empty();
    private String failure = "it named no lines in " + MOST_TURNS + " turns.";
    private int turns;
    private int calls;

    /** Some lines of a file; without numbers, all. */
    record Range(
            String path,
            @Doc(min = 1) @Nullable Integer start,
            @Doc(min = 1) @Nullable Integer end) {}

    record Ranges(List<Range> ranges) {}

    Explorer(Crew crew) throws IOException {
        this.crew = crew;
        conversation = crew.conversation(why -> failure = why);
        requests = new Requests(crew.explorer(), conversation);
        crew.toolbox.lookingAside().forEach(tool -> tools.put(tool.name(), tool));
        tools.put("finish", new Finish());
    }

    /** Returns the ranges that it names, unchecked; none if it fails. */
    List<Range> find(String question) throws IOException, InterruptedException {
        ObjectNode root = JsonNodeFactory.instance.objectNode().put("path", ".").put("depth", 2);
        ObjectNode query =
                JsonNodeFactory.instance.objectNode().put("query", question).put("budget", 1000);
        Loop loop = new Loop(
                this,
                conversation,
                new Task("<repo_structure>\n" + look("ls", root) + "\n</repo_structure>\n<local_hits>\n"
                                + look("search", query) + "\n</local_hits>\n<search_string>\n" + question
                                + "\n</search_string>")
                        .within(Limits.ofSteps(MOST_TURNS)));
        Optional<Event.End> end = Optional.empty();
        while (end.isEmpty() && found.isEmpty()) {
            end = loop.step();
        }
        if (end.filter(how -> how.reason() == EndReason.INTERRUPTED).isPresent()) {
            throw new InterruptedException();
        }
        return found.orElse(List.of());
    }

    /** Returns why it found nothing. */
    String failure() {
        return found.isPresent() ? "it named no lines that can be read." : failure;
    }

    @Override
    public Requests requests() {
        return requests;
    }

    @Override
    public Model.Request request() {
        return new Model.Request(
                Prompts.resource(Explorer.class, "explorer.txt"),
                conversation.context().messages(),
                Role.specsOf(tools.values().stream().map(Spec::of)));
    }

    @Override
    public Call prepare(ToolCall call, JsonNode arguments) {
        Tool<?> tool = tools.get(call.name());
        if (tool instanceof Finish) {
            return crew.toolbox.prepare(tool, arguments);
        }
        if (tool == null || ++calls > MOST_CALLS) {
            return Call.refused(new ToolResult.Failure(
                    ErrorCode.INVALID_ARGUMENT,
                    tool == null
                            ? "Your tools are " + String.join(", ", tools.keySet()) + "."
                            : "Only " + MOST_CALLS + " calls run in a turn."));
        }
        return crew.hooks.around(call, arguments, crew.toolbox.prepare(tool, arguments));
    }

    @Override
    public void afterCalls() throws IOException {
        int left = MOST_TURNS - ++turns;
        conversation.append(new LogEntry.Noted(
                left == 1
                        ? "1 turn is left. Call finish now, and nothing else."
                        : left + " turns are left, of " + MOST_CALLS + " calls each. The last is for finish.",
                ""));
    }

    /** Words are no answer, so a helper that has turns left is told again. */
    @Override
    public boolean goesOn(String answer) throws IOException {
        conversation.append(new LogEntry.Noted("Answer by calling finish.", ""));
        afterCalls();
        return true;
    }

    private String look(String tool, ObjectNode arguments) throws InterruptedException {
        return prepare(new ToolCall("", tool, arguments.toString()), arguments)
                .run()
                .text();
    }

    @Override
    public void beforeRequest() {
        calls = 0;
    }

    private final class Finish implements Tool<Ranges> {
        @Override
        public String name() {
            return "finish";
        }

        @Override
        public Class<Ranges> arguments() {
            return Ranges.class;
        }

        @Override
        public List<Effect> effects(Ranges ranges) {
            return List.of();
        }

        @Override
        public ToolResult run(Ranges ranges) {
            found = Optional.of(ranges.ranges());
            return new ToolResult.Success("Done.", "Done.", ranges, false);
        }
    }
}
