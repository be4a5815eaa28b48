package dev.tenon.agent.internal.prompt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;

/** Tenon's own words to a model, which are the resources beside this class. */
public final class Prompts {
    private Prompts() {}

    public static String text(String name) throws IOException {
        try (InputStream text = requireNonNull(Prompts.class.getResourceAsStream(name + ".txt"), name)) {
            return new String(text.readAllBytes(), UTF_8).strip();
        }
    }
}
