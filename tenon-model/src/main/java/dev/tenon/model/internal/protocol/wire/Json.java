package dev.tenon.model.internal.protocol.wire;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.ToolCall;
import java.io.IOException;

/** What all protocols do with JSON. */
public final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    public static JsonNode parse(String text) throws JsonProcessingException {
        return MAPPER.readTree(text);
    }

    /** Returns a parser that takes line breaks inside strings, as models write them. */
    public static JsonParser lenientParser(String text) throws IOException {
        return MAPPER.reader()
                .with(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
                .createParser(text);
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static ArrayNode array() {
        return MAPPER.createArrayNode();
    }

    /** Returns a field's text; a field that is absent, null or of another type has none. */
    public static String string(JsonNode node, String field) {
        return node.path(field).isTextual() ? node.path(field).asText() : "";
    }

    /** Adds to a field's text. */
    public static void append(ObjectNode node, String field, String more) {
        node.put(field, string(node, field) + more);
    }

    /** Returns a call's arguments, or none if they are broken: servers reject a whole history for one such call. */
    public static JsonNode arguments(ToolCall call) {
        try {
            JsonNode arguments = parse(call.arguments());
            return arguments.isObject() ? arguments : object();
        } catch (JsonProcessingException e) {
            return object();
        }
    }

    /** Tells whether a text would be valid if only it went on. */
    public static boolean breaksOff(String text) {
        try {
            parse(text);
            return false;
        } catch (JsonProcessingException e) {
            return e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input");
        }
    }
}
