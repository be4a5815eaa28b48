package dev.tenon.tools.internal.schema;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.base.text.NameSuggestions;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns the JSON arguments of a call into a tool's record, or says exactly what is wrong with them. */
public final class Arguments {
    /** What other agents call the same arguments. Models often use those names. */
    private static final Map<String, List<String>> ALIASES = Map.ofEntries(
            Map.entry("path", List.of("file", "filename", "targetfile", "dir", "directory")),
            Map.entry("oldText", List.of("oldstring", "oldstr", "search")),
            Map.entry("newText", List.of("newstring", "newstr", "replace")),
            Map.entry("update", List.of("codeedit", "patch", "diff", "content", "edit")),
            Map.entry("content", List.of("text")),
            Map.entry("command", List.of("cmd")),
            Map.entry("pattern", List.of("query", "regex", "name")),
            Map.entry("filePattern", List.of("glob", "include")),
            Map.entry("offset", List.of("start", "startline")),
            Map.entry("maxResults", List.of("limit")));

    private Arguments() {}

    /**
     * Returns the record that some JSON stands for.
     *
     * @param owner what messages call the thing that has these arguments
     */
    public static <A> A bind(String owner, Class<A> record, JsonNode json) throws ToolException {
        RecordComponent[] components = record.getRecordComponents();
        List<String> names =
                Arrays.stream(components).map(RecordComponent::getName).toList();
        String usage = " " + owner + " takes: "
                + Arrays.stream(components)
                        .map(each -> each.getName() + (Schema.isOptional(each) ? "?" : ""))
                        .collect(joining(", "))
                + ".";
        if (!json.isObject()) {
            throw invalid("The arguments must be a JSON object." + usage);
        }
        for (Map.Entry<String, JsonNode> given : json.properties()) {
            if (!names.contains(given.getKey())) {
                throw invalid("There is no argument `" + given.getKey() + "`."
                        + NameSuggestions.suggestion(
                                given.getKey(), names, name -> ALIASES.getOrDefault(name, List.of()))
                        + usage);
            }
        }
        Object[] values = new Object[components.length];
        for (int at = 0; at < values.length; at++) {
            RecordComponent component = components[at];
            Doc doc = component.getAnnotation(Doc.class);
            if (json.hasNonNull(component.getName())) {
                values[at] = value(
                        component.getName(),
                        component.getGenericType(),
                        json.get(component.getName()),
                        doc == null ? Integer.MIN_VALUE : doc.min());
            } else if (!Schema.isOptional(component)) {
                throw invalid("The argument `" + component.getName() + "` is missing." + usage);
            }
        }
        return construct(record, values);
    }

    private static Object value(String name, Type type, JsonNode json, int least) throws ToolException {
        String expected = Schema.nameOf(type);
        boolean isLong = type == long.class || type == Long.class;
        boolean bounded = least > Integer.MIN_VALUE && expected.matches("integer|number");
        boolean fits = switch (expected) {
            case "string" -> json.isTextual();
            case "integer" ->
                json.canConvertToExactIntegral() && (isLong ? json.canConvertToLong() : json.canConvertToInt());
            case "number" -> json.isNumber();
            case "boolean" -> json.isBoolean();
            case "array" -> json.isArray();
            default -> json.isObject();
        };
        if (!fits || (bounded && json.asDouble() < least)) {
            String given = json.isValueNode() && json.toString().length() <= 40
                    ? json.toString()
                    : "this " + json.getNodeType().name().toLowerCase(Locale.ROOT);
            throw invalid("`" + name + "` must be of type " + expected + (bounded ? " and at least " + least : "")
                    + ", not " + given + ".");
        }
        return switch (expected) {
            case "string" -> type == String.class ? json.asText() : constant(name, type, json.asText());
            case "integer" -> isLong ? (Object) json.asLong() : (Object) json.asInt();
            case "number" -> json.asDouble();
            case "boolean" -> json.asBoolean();
            case "array" -> items(name, Schema.itemOf(type), json, least);
            default -> bind(name, (Class<?>) type, json);
        };
    }

    private static Enum<?> constant(String name, Type type, String given) throws ToolException {
        List<Enum<?>> all = Schema.constantsOf(type);
        return all.stream()
                .filter(each -> each.name().equals(given))
                .findFirst()
                .orElseThrow(() -> invalid("`" + name + "` must be one of "
                        + all.stream().map(Enum::name).toList() + "."));
    }

    private static List<Object> items(String name, Type type, JsonNode json, int least) throws ToolException {
        List<Object> items = new ArrayList<>();
        for (JsonNode item : json) {
            items.add(value(name + "[" + items.size() + "]", type, item, least));
        }
        return List.copyOf(items);
    }

    private static <A> A construct(Class<A> record, Object[] values) {
        try {
            Constructor<A> canonical = record.getDeclaredConstructor(Arrays.stream(record.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
            canonical.setAccessible(true);
            return canonical.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot construct " + record, e);
        }
    }

    private static ToolException invalid(String message) {
        return new ToolException(ErrorCode.INVALID_ARGUMENT, message);
    }
}
