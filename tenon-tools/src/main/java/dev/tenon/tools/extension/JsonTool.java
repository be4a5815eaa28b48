package dev.tenon.tools.extension;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.tools.api.Tool;

/** A tool that brings its own JSON schema and checks its own arguments, as one of another program does. */
public interface JsonTool extends Tool<JsonTool.Arguments> {
    /** The arguments as they were given. */
    record Arguments(JsonNode json) {}

    JsonNode schema();

    @Override
    default Class<Arguments> arguments() {
        return Arguments.class;
    }
}
