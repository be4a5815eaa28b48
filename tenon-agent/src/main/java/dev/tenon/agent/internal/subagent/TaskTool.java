package dev.tenon.agent.internal.subagent;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a task to a subagent: a general one, or one that the user or the project has defined. */
public final class TaskTool implements Tool<TaskTool.Arguments> {
    private static final int MAX_LIST_LENGTH = 6000;
    private static final int MAX_ANSWER_LENGTH = 20_000;

    private final SubagentContext context;
    private final Map<String, SubagentDefinition> defined;

    /** The arguments of {@code task}. */
    public record Arguments(String prompt, @Nullable String agent) {}

    /** What the subagent said in the end. */
    public record Report(String agent, String answer) {}

    public TaskTool(SubagentContext context, Consumer<String> warnings) {
        this.context = context;
        defined = SubagentDefinition.allIn(context.toolbox, warnings);
    }

    public boolean hasDefinitions() {
        return !defined.isEmpty();
    }

    @Override
    public String name() {
        return "task";
    }

    @Override
    public String description() {
        StringBuilder text = new StringBuilder(Tool.super.description())
                .append(defined.isEmpty() ? "" : " Where one of these fits, name it as agent:");
        defined.values()
                .forEach(each -> text.append("\n- ")
                        .append(each.name())
                        .append(text.length() < MAX_LIST_LENGTH ? ": " + each.description() : ""));
        return text.toString();
    }

    @Override
    public List<String> aliases() {
        return List.of("Task", "Agent");
    }

    @Override
    public String title(JsonNode arguments) {
        return name() + " " + arguments.path("agent").asText(SubagentDefinition.GENERAL.name()) + ": "
                + arguments.path("prompt").asText();
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    /** Each of the subagent's own calls is judged when it makes it. */
    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException {
        definitionOf(arguments);
        if (arguments.prompt().isBlank()) {
            throw new ToolException(ErrorCode.INVALID_ARGUMENT, "The prompt is empty.");
        }
        return List.of(new Effect.Read(""));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        SubagentDefinition definition = definitionOf(arguments);
        String answer = new TaskSubagent(context, definition).work(arguments.prompt());
        return new ToolResult.Success(
                Truncation.firstLine(answer, 200),
                Truncation.withEllipsis(answer, MAX_ANSWER_LENGTH),
                new Report(definition.name(), answer),
                answer.length() > MAX_ANSWER_LENGTH);
    }

    private SubagentDefinition definitionOf(Arguments arguments) throws ToolException {
        String name = Objects.requireNonNullElse(arguments.agent(), "");
        return Optional.ofNullable(defined.get(name))
                .or(() -> Optional.of(SubagentDefinition.GENERAL)
                        .filter(general -> name.matches("(?:general(?:-purpose)?)?")))
                .orElseThrow(() -> new ToolException(
                        ErrorCode.NOT_FOUND,
                        "There is no subagent `" + name + "`. There are: "
                                + Stream.concat(Stream.of("general"), defined.keySet().stream())
                                        .collect(joining(", ")) + "."));
    }
}
