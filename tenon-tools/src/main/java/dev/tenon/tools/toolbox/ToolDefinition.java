package dev.tenon.tools.toolbox;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.extension.JsonTool;
import dev.tenon.tools.internal.schema.Coercion;
import dev.tenon.tools.internal.schema.Schema;

/** What a model is told about a tool. */
public record ToolDefinition(String name, String description, JsonNode schema) {
    public static ToolDefinition of(Tool<?> tool) {
        return new ToolDefinition(
                tool.name(),
                tool.description(),
                tool instanceof JsonTool raw ? raw.schema() : Schema.of(tool.arguments()));
    }

    /** Returns a definition without the arguments that few calls need. */
    public static ToolDefinition brief(Tool<?> tool) {
        return tool instanceof JsonTool
                ? of(tool)
                : new ToolDefinition(tool.name(), tool.description(), Schema.brief(tool.arguments()));
    }

    /** Returns the JSON schema of a record, as for a tool's arguments. */
    public static JsonNode schemaOf(Class<? extends Record> record) {
        return Schema.of(record);
    }

    /** Returns a model's arguments in the types of the schema, wherever they have one plain reading. */
    public JsonNode coerce(JsonNode arguments) {
        return Coercion.of(arguments, schema);
    }
}
