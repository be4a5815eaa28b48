package dev.tenon.agent.internal.prompt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Tenon's own words to a model, which are resources. */
public final class Prompts {
    private Prompts() {}

    /** Returns one of the texts beside this class. */
    public static String text(String name) {
        return resource(Prompts.class, name + ".txt");
    }

    public static String resource(Class<?> beside, String name) {
        try (InputStream text = requireNonNull(beside.getResourceAsStream(name), name)) {
            return new String(text.readAllBytes(), UTF_8).replace("\r\n", "\n").strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
