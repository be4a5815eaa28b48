package dev.tenon.tools.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Something that a model or a script can call.
 *
 * @param <A> its arguments; the schema is derived from this record, and a {@code @Nullable} component is optional
 */
public interface Tool<A extends Record> {
    /** What a tool is for. */
    enum Kind {
        /** Shows what a file has. */
        READ,
        /** Finds files, or places in them. */
        SEARCH,
        /** Creates or changes files. */
        EDIT,
        DELETE,
        /** Runs or controls a program. */
        COMMAND,
        /** Asks the user, whose answer is never compacted away. */
        QUESTION,
        OTHER
    }

    /** Returns the name by which it is called. */
    String name();

    /** Returns what a model is told about it; by default, the resource {@code NAME.txt} beside its class. */
    default String description() {
        try (InputStream text = requireNonNull(getClass().getResourceAsStream(name() + ".txt"), name() + ".txt")) {
            return new String(text.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns what it is for. Front ends, metrics and compaction go by this. */
    default Kind kind() {
        return Kind.OTHER;
    }

    /** Tells whether it never changes anything. This is a hint for other programs, and permits nothing. */
    default boolean isReadOnly() {
        return kind() == Kind.READ || kind() == Kind.SEARCH;
    }

    /** Returns other agents' names for it. Hooks and skills can use them, and a call by one is told the right name. */
    default List<String> aliases() {
        return List.of();
    }

    /**
     * Returns a line about a call for a person; by default, the name and the first argument that is a string.
     *
     * @param arguments as the model gave them, so they may not be valid
     */
    default String title(JsonNode arguments) {
        return name()
                + Stream.concat(
                                Stream.of(arguments().getRecordComponents())
                                        .map(component -> arguments.path(component.getName())),
                                arguments.valueStream())
                        .filter(JsonNode::isTextual)
                        .findFirst()
                        .map(first -> " " + first.asText())
                        .orElse("");
    }

    Class<A> arguments();

    /** Returns all that a call would do, without doing any of it. Permission is decided from this alone. */
    List<Effect> effects(A arguments) throws ToolException, IOException;

    /** Runs a call that was permitted. */
    ToolResult run(A arguments) throws ToolException, IOException, InterruptedException;
}
