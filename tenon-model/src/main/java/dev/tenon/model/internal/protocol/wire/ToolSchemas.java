package dev.tenon.model.internal.protocol.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Fits a tool's schema to the providers, which refuse alternatives at its root. The tool still checks its own arguments. */
public final class ToolSchemas {
    private static final List<String> COMBINERS = List.of("allOf", "anyOf", "oneOf");
    private static final int MAX_DEPTH = 4;

    private ToolSchemas() {}

    /** Returns one object schema with the properties of all alternatives, which requires what each of them does. */
    public static JsonNode flattened(JsonNode schema) {
        return COMBINERS.stream().anyMatch(schema::has) ? flatten(schema, schema, 0) : schema;
    }

    private static ObjectNode flatten(JsonNode given, JsonNode root, int depth) {
        String reference = Json.string(given, "$ref");
        JsonNode schema = reference.startsWith("#/") ? root.at(reference.substring(1)) : given;
        ObjectNode flat = (schema instanceof ObjectNode fields ? fields.deepCopy() : Json.object())
                .put("type", "object")
                .remove(COMBINERS);
        ObjectNode properties = flat.path("properties") instanceof ObjectNode own ? own : flat.putObject("properties");
        Set<String> required = new LinkedHashSet<>(requiredIn(flat));
        for (String combiner : depth < MAX_DEPTH ? COMBINERS : List.<String>of()) {
            List<ObjectNode> branches = schema.path(combiner)
                    .valueStream()
                    .map(branch -> flatten(branch, root, depth + 1))
                    .toList();
            for (ObjectNode branch : branches) {
                branch.path("properties")
                        .forEachEntry(
                                (name, property) -> properties.set(name, either(properties.path(name), property)));
                requiredIn(branch).stream()
                        .filter(name -> combiner.equals("allOf")
                                || branches.stream()
                                        .allMatch(other -> requiredIn(other).contains(name)))
                        .forEach(required::add);
            }
        }
        required.forEach(flat.putArray("required")::add);
        return flat;
    }

    private static JsonNode either(JsonNode known, JsonNode other) {
        if (known.isMissingNode() || known.equals(other)) {
            return other;
        }
        ObjectNode both = Json.object();
        both.putArray("anyOf").add(known).add(other);
        return both;
    }

    private static List<String> requiredIn(JsonNode schema) {
        return schema.path("required").valueStream().map(JsonNode::asText).toList();
    }
}
