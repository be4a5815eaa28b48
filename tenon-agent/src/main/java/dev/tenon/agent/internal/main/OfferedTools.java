package dev.tenon.agent.internal.main;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.internal.context.IndirectCalls;
import dev.tenon.agent.internal.skill.ActiveSkills;
import dev.tenon.agent.internal.skill.SkillTool;
import dev.tenon.agent.internal.subagent.TaskTool;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.extension.JsonTool;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.toolbox.ToolDefinition;
import dev.tenon.tools.toolbox.Toolbox;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which tools a request describes. The built-in ones that few tasks need are only named, in the description of one tool
 * that calls them. So the list stays the same from step to step, and a provider's cache stays valid.
 */
public final class OfferedTools implements JsonTool {
    private static final Set<String> CORE = Set.of("search", "grep", "read", "apply", "write", "exec");

    /** Where no command can run, these take the place of the shell's. */
    private static final Set<String> CORE_WHEN_READ_ONLY = Set.of("find", "ls", "references");

    private final Toolbox toolbox;
    private final ActiveSkills skills;
    private final Set<String> builtIn;
    private final Map<String, ToolDefinition> definitions = new HashMap<>();

    /** What is said of a tool that was asked about. */
    public record Described(String text) {}

    /** The tools that are added later, such as those of MCP servers, are always described. */
    OfferedTools(Toolbox toolbox, ActiveSkills skills) {
        this.toolbox = toolbox;
        this.skills = skills;
        builtIn = toolbox.tools().stream().map(Tool::name).collect(Collectors.toSet());
    }

    List<ToolDefinition> definitions() {
        return Stream.concat(
                        usable().filter(this::isDescribed)
                                .map(tool ->
                                        definitions.computeIfAbsent(tool.name(), name -> ToolDefinition.brief(tool))),
                        Stream.of(ToolDefinition.of(this)))
                .toList();
    }

    @Override
    public String name() {
        return IndirectCalls.TOOL;
    }

    @Override
    public String description() {
        return JsonTool.super.description() + " "
                + usable().filter(tool -> !isDescribed(tool) && !skills.brings(tool.name()))
                        .map(tool -> tool.name()
                                + Stream.of(tool.arguments().getRecordComponents())
                                        .filter(each -> each.getAnnotatedType().getAnnotations().length == 0)
                                        .map(RecordComponent::getName)
                                        .collect(joining(",", "(", ")")))
                        .collect(joining(" "));
    }

    @Override
    public JsonNode schema() {
        ObjectNode schema = JsonNodeFactory.instance.objectNode().put("type", "object");
        schema.withObjectProperty("properties").putObject("name").put("type", "string");
        schema.withObjectProperty("properties").putObject("arguments").put("type", "object");
        schema.putArray("required").add("name");
        return schema;
    }

    @Override
    public List<Effect> effects(JsonTool.Arguments arguments) {
        return List.of();
    }

    /** Only a call without arguments for the other tool comes here. */
    @Override
    public ToolResult run(JsonTool.Arguments arguments) throws ToolException {
        String name = arguments.json().path("name").asText();
        Tool<?> tool = toolbox.find(name)
                .orElseThrow(() -> new ToolException(
                        ErrorCode.INVALID_ARGUMENT, "There is no tool `" + name + "`. " + description()));
        String text = IndirectCalls.manualOf(tool);
        return new ToolResult.Success("Described " + name + ".", text, new Described(text), false);
    }

    private Stream<Tool<?>> usable() {
        boolean readOnly = toolbox.permissions().mode() == Mode.READ_ONLY;
        return toolbox.tools().stream()
                .filter(tool -> tool.kind() != Kind.QUESTION || toolbox.isInteractive())
                .filter(tool -> !readOnly
                        || tool.isReadOnly()
                        || tool.kind() == Kind.QUESTION
                        || (tool.kind() == Kind.OTHER
                                && !(tool instanceof JsonTool)
                                && !tool.name().equals("undo")));
    }

    private boolean isDescribed(Tool<?> tool) {
        return !builtIn.contains(tool.name())
                || CORE.contains(tool.name())
                || tool.kind() == Kind.QUESTION
                || (toolbox.permissions().mode() == Mode.READ_ONLY && CORE_WHEN_READ_ONLY.contains(tool.name()))
                || (tool instanceof SkillTool && skills.hasOwn())
                || (tool instanceof TaskTool task && task.hasDefinitions());
    }
}
