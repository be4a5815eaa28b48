package dev.tenon.app.session;

import dev.tenon.agent.AgentSetup;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Inputs;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.Options;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** The options that change the system prompt. */
public final class PromptOptions {
    private final Option<Path> replacement;
    private final Option<String> additions;

    public PromptOptions(Options usage) {
        replacement = usage.option(
                "--system-prompt", "FILE", "Use this file's text in place of Tenon's system prompt.", Path::of);
        additions =
                usage.option("--append-system-prompt", "TEXT", "Add a text, or that of a file, to the system prompt.");
    }

    AgentSetup addTo(AgentSetup setup, Console console) throws IOException {
        if (replacement.isGiven()) {
            setup.systemPrompt(read(console.folder().resolve(replacement.get())));
        }
        for (String text : additions.all()) {
            File file = new File(text).isAbsolute()
                    ? new File(text)
                    : new File(console.folder().toFile(), text);
            setup.appendSystemPrompt(file.isFile() ? read(file.toPath()) : text);
        }
        return setup;
    }

    private static String read(Path file) throws IOException {
        try (InputStream stream = Inputs.open(file)) {
            return Inputs.text(stream, "The system prompt", 1).strip();
        }
    }
}
