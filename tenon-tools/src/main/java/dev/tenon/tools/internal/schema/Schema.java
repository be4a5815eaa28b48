package dev.tenon.tools.internal.schema;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.api.Doc;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** The JSON schema of a record whose components are strings, numbers, booleans, lists and other such records. */
public final class Schema {
    private Schema() {}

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
        if (type instanceof ParameterizedType) {
            return "array";
        }
        if (type == Integer.class || type == int.class) {
            return "integer";
        }
        if (type == Double.class || type == double.class) {
            return "number";
        }
        return type == String.class ? "string" : type == Boolean.class || type == boolean.class ? "boolean" : "object";
    }

    static Type itemOf(Type list) {
        return ((ParameterizedType) list).getActualTypeArguments()[0];
    }

    private static ObjectNode ofType(Type type) {
        ObjectNode schema = JsonNodeFactory.instance.objectNode().put("type", nameOf(type));
        return switch (nameOf(type)) {
            case "array" -> schema.set("items", ofType(itemOf(type)));
            case "object" -> of((Class<?>) type);
            default -> schema;
        };
    }
}
