package dev.tenon.tools.internal.schema;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives arguments the types that a schema asks for. A value without one plain reading stays as it is, to be refused. */
public final class Coercion {
    /** JSON is never what these mean. */
    private static final Set<String> NEVER_JSON =
            Set.of("path", "cwd", "command", "pattern", "filePattern", "query", "symbol", "url", "name", "action");

    private static final Pattern JSON_FILE = Pattern.compile("(?i).*\\.(?:json[c5]?|geojson|webmanifest|ipynb)");

    private Coercion() {}

    public static JsonNode of(JsonNode arguments, JsonNode schema) {
        return coerce(arguments, schema, "", false);
    }

    private static JsonNode coerce(JsonNode value, JsonNode schema, String name, boolean forJsonFile) {
        List<String> types = (schema.path("type").isArray()
                        ? schema.path("type").valueStream()
                        : Stream.of(schema.path("type")))
                .map(JsonNode::asText)
                .filter(type -> !type.equals("null"))
                .toList();
        if (value.isNull() || types.size() != 1) {
            return value;
        }
        return switch (types.get(0)) {
            case "string" -> text(value, name, forJsonFile);
            case "integer", "number" ->
                value.isTextual() && value.asText().strip().matches("-?\\d{1,18}(?:\\.\\d{1,18})?")
                        ? parsed(value.asText().strip().replaceFirst("^(-?)0+(?=\\d)", "$1"))
                        : value;
            case "boolean" ->
                value.isValueNode() && value.asText().strip().matches("(?i)true|false|[01]")
                        ? BooleanNode.valueOf(value.asText().strip().matches("(?i)true|1"))
                        : value;
            case "array" -> list(value, schema.path("items"), name);
            case "object" -> object(value, schema);
            default -> value;
        };
    }

    private static JsonNode text(JsonNode value, String name, boolean forJsonFile) {
        if (value.isValueNode()) {
            return TextNode.valueOf(value.asText());
        }
        if (!NEVER_JSON.contains(name) && (forJsonFile || value.isObject())) {
            return TextNode.valueOf(name.equals("content") ? asFile(value) : value.toString());
        }
        return value.size() == 1 && value.path(0).isTextual() ? value.path(0) : value;
    }

    private static JsonNode list(JsonNode value, JsonNode items, String name) {
        JsonNode given = value.isTextual() && parsed(value.asText()).isArray() ? parsed(value.asText()) : value;
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        (given.isArray() ? given.valueStream() : Stream.of(given))
                .forEach(item -> list.add(coerce(item, items, name, false)));
        return list;
    }

    private static JsonNode object(JsonNode value, JsonNode schema) {
        JsonNode given = value.isTextual() ? parsed(value.asText()) : value;
        if (!given.isObject()) {
            return value;
        }
        boolean forJsonFile = JSON_FILE.matcher(given.path("path").asText()).matches();
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        given.forEachEntry((name, field) -> {
            JsonNode own = schema.path("properties").path(name);
            boolean standsForNone = field.isTextual()
                    && field.asText().matches("|null|None")
                    && own.path("type").asText().matches("integer|number|boolean|array|object");
            if (!standsForNone) {
                fields.set(name, coerce(field, own, name, forJsonFile));
            }
        });
        return fields;
    }

    private static JsonNode parsed(String text) {
        try {
            return Mappers.READER.readTree(text);
        } catch (JsonProcessingException notJson) {
            return MissingNode.getInstance();
        }
    }

    private static String asFile(JsonNode value) {
        try {
            return Mappers.WRITER.writeValueAsString(value) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Most calls need neither. */
    private static final class Mappers {
        static final ObjectMapper READER = JsonMapper.builder()
                .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
                .enable(
                        DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                        DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .build();
        static final ObjectWriter WRITER = READER.writer(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withObjectEmptySeparator("")
                        .withArrayEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                .withArrayIndenter(new DefaultIndenter("  ", "\n")));
    }
}
