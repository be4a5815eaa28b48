package dev.tenon.tools.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Something that a model or a script can call.
 *
 * @param <A> its arguments; the schema is derived from this record, and a {@code @Nullable} component is optional
 */
public interface Tool<A extends Record> {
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

    Class<A> arguments();

    /** Returns all that a call would do, without doing any of it. Permission is decided from this alone. */
    List<Effect> effects(A arguments) throws ToolException, IOException;

    /** Runs a call that was permitted. */
    ToolResult run(A arguments) throws ToolException, IOException, InterruptedException;
}
