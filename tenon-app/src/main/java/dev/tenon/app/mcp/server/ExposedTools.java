package dev.tenon.app.mcp.server;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.output.ResultEnvelope;
import dev.tenon.app.rpc.RpcException;
import dev.tenon.app.usage.UsageException;
import dev.tenon.base.text.NameSuggestions;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolResults;
import dev.tenon.tools.toolbox.ToolDefinition;
import dev.tenon.tools.toolbox.Toolbox;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The tools that an MCP client is offered, in MCP's terms. */
public final class ExposedTools {
    /** Few tools, since each costs the client's model tokens in every request. */
    private static final List<String> DEFAULT = List.of("apply", "apply_many", "search", "grep", "read", "undo");

    /** {@code apply} under the name and arguments that the users of Morph and Cursor know. */
    private static final String EDIT_FILE = "edit_file";

    private static final Map<String, String> EDIT_FILE_ARGUMENTS =
            Map.of("target_file", "path", "instructions", "instruction", "code_edit", "update");

    private final List<String> names;

    /** Offers the default ones. */
    public ExposedTools() {
        names = DEFAULT;
    }

    /** Takes names of the tools in a toolbox, or {@code all}. */
    public ExposedTools(List<String> chosen, Toolbox toolbox) {
        List<String> all = Stream.concat(toolbox.definitions().stream().map(ToolDefinition::name), Stream.of(EDIT_FILE))
                .toList();
        for (String name : chosen) {
            if (!name.equals("all") && !all.contains(name)) {
                throw new UsageException("there is no tool '" + name + "'."
                        + NameSuggestions.suggestion(
                                name,
                                all,
                                each -> toolbox.find(each).map(Tool::aliases).orElse(List.of()))
                        + " The tools are: " + String.join(", ", all));
            }
        }
        names = chosen.contains("all") ? all : chosen.stream().distinct().toList();
    }

    /** Returns when each tool is better than the client's own, for its model. */
    String instructions() {
        return Stream.of("search", "apply", "read")
                .filter(names::contains)
                .map(name -> switch (name) {
                    case "search" ->
                        "To find code by what it does, or by an error message, call search first: one call shows the lines to change, where grep and reads take several.";
                    case "apply" ->
                        "To change a file, prefer apply to a patch or a string replacement: send only the changed lines, with `// ... existing code ...` between them. It checks the syntax, and says what it removed.";
                    default -> "read takes symbols, to show one definition and not a whole file.";
                })
                .collect(joining("\n"));
    }

    ObjectNode list(Toolbox toolbox) {
        ObjectNode result = JsonNodeFactory.instance.objectNode();
        for (String name : names) {
            Tool<?> own = toolbox.find(name.equals(EDIT_FILE) ? "apply" : name).orElseThrow();
            ToolDefinition definition = ToolDefinition.of(own);
            ObjectNode tool = result.withArray("tools")
                    .addObject()
                    .put("name", name)
                    .put("description", definition.description());
            tool.set("inputSchema", name.equals(EDIT_FILE) ? editFileSchema() : definition.schema());
            tool.putObject("annotations")
                    .put("readOnlyHint", own.isReadOnly())
                    .put("destructiveHint", !own.isReadOnly())
                    .put("idempotentHint", own.isReadOnly())
                    .put("openWorldHint", own.kind() == Tool.Kind.COMMAND);
        }
        return result;
    }

    /** A tool that fails gives a result, so that the client's model can read why. */
    ObjectNode call(Toolbox toolbox, String name, JsonNode arguments) throws RpcException, InterruptedException {
        if (!names.contains(name)) {
            throw new RpcException(
                    RpcException.INVALID_PARAMS,
                    "There is no tool `" + name + "`. The tools are: " + String.join(", ", names) + ".");
        }
        ToolResult result = name.equals(EDIT_FILE)
                ? editFile(toolbox, arguments)
                : toolbox.prepare(name, toolbox.coerce(name, arguments)).run();
        ObjectNode answer = JsonNodeFactory.instance.objectNode().put("isError", result instanceof ToolResult.Failure);
        answer.putArray("content").addObject().put("type", "text").put("text", result.text());
        ToolResults.picture(result)
                .ifPresent(picture -> answer.withArray("content")
                        .addObject()
                        .put("type", "image")
                        .put("mimeType", picture.mediaType())
                        .put("data", picture.data()));
        return answer.set("structuredContent", ResultEnvelope.of(result));
    }

    private static ToolResult editFile(Toolbox toolbox, JsonNode given) throws InterruptedException {
        if (!given.path("target_file").isTextual() || !given.path("code_edit").isTextual()) {
            return new ToolResult.Failure(
                    ErrorCode.INVALID_ARGUMENT, "edit_file takes the strings target_file, instructions and code_edit.");
        }
        ObjectNode arguments = JsonNodeFactory.instance.objectNode();
        given.forEachEntry((name, value) -> arguments.set(EDIT_FILE_ARGUMENTS.getOrDefault(name, name), value));
        return toolbox.prepare("apply", arguments).run();
    }

    private static JsonNode editFileSchema() {
        ObjectNode schema = JsonNodeFactory.instance.objectNode().put("type", "object");
        Stream.of("target_file", "instructions", "code_edit")
                .forEach(name ->
                        schema.withObjectProperty("properties").putObject(name).put("type", "string"));
        schema.putArray("required").add("target_file").add("code_edit");
        return schema;
    }
}
