package dev.tenon.tools.internal.box;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.internal.schema.Schema;

/** What a model is told about a tool. */
public record Spec(String name, String description, JsonNode schema) {
    public static Spec of(Tool<?> tool) {
        return new Spec(
                tool.name(),
                tool.description(),
                tool instanceof RawTool raw ? raw.schema() : Schema.of(tool.arguments()));
    }
}
