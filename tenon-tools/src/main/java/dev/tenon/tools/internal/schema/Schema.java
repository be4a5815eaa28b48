package dev.tenon.tools.internal.schema;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.api.Doc;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON schema of a record whose components are strings, numbers, booleans, enums, lists and other such records. */
public final class Schema {
    private Schema() {}

    /** Returns the schema without the arguments that few calls need. */
    public static ObjectNode brief(Class<?> record) {
        ObjectNode schema = of(record);
        Stream.of(record.getRecordComponents())
                .filter(component -> component.isAnnotationPresent(Doc.class)
                        && component.getAnnotation(Doc.class).rare())
                .forEach(component -> schema.withObjectProperty("properties").remove(component.getName()));
        return schema;
    }

    public static ObjectNode of(Class<?> record) {
        ObjectNode schema = JsonNodeFactory.instance.objectNode().put("type", "object");
        ObjectNode properties = schema.putObject("properties");
        ArrayNode required = schema.putArray("required");
        for (RecordComponent component : record.getRecordComponents()) {
            ObjectNode property = ofType(component.getGenericType());
            Doc doc = component.getAnnotation(Doc.class);
            if (doc != null && !doc.value().isEmpty()) {
                property.put("description", doc.value());
            }
            properties.set(component.getName(), property);
            if (!isOptional(component)) {
                required.add(component.getName());
            }
        }
        return schema;
    }

    static boolean isOptional(RecordComponent component) {
        return component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    /** Returns the name that JSON schemas have for a type. */
    static String nameOf(Type type) {
        if (type instanceof ParameterizedType generic && generic.getRawType() == List.class) {
            return "array";
        }
        if (type instanceof Class<?> plain && (plain.isRecord() || plain.isEnum())) {
            return plain.isEnum() ? "string" : "object";
        }
        return switch (type.getTypeName().replace("java.lang.", "")) {
            case "String" -> "string";
            case "int", "Integer", "long", "Long" -> "integer";
            case "double", "Double" -> "number";
            case "boolean", "Boolean" -> "boolean";
            default ->
                throw new IllegalArgumentException(
                        type.getTypeName()
                                + " has no schema. Use a string, an int, a long, a double, a boolean, an enum, a List or a record.");
        };
    }

    /** Returns the constants of an enum; none for any other type. */
    static List<Enum<?>> constantsOf(Type type) {
        return type instanceof Class<?> plain && plain.isEnum()
                ? Stream.of(plain.getEnumConstants())
                        .<Enum<?>>map(each -> (Enum<?>) each)
                        .toList()
                : List.of();
    }

    static Type itemOf(Type list) {
        return ((ParameterizedType) list).getActualTypeArguments()[0];
    }

    private static ObjectNode ofType(Type type) {
        ObjectNode schema = JsonNodeFactory.instance.objectNode().put("type", nameOf(type));
        constantsOf(type).forEach(constant -> schema.withArrayProperty("enum").add(constant.name()));
        return switch (nameOf(type)) {
            case "array" -> schema.set("items", ofType(itemOf(type)));
            case "object" -> of((Class<?>) type);
            default -> schema;
        };
    }
}
