package dev.tenon.app.launch;

import dev.tenon.base.files.Folders;
import dev.tenon.base.text.Truncation;
import dev.tenon.model.catalog.Provider;
import dev.tenon.model.provider.ModelSetup;
import dev.tenon.shell.process.ChildProcess;
import dev.tenon.shell.process.Programs;
import dev.tenon.tools.settings.ProviderSettings;
import dev.tenon.tools.settings.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Sets a model up for its provider: a built-in one, or one from the settings. */
public final class Providers {
    private static final Duration KEY_TIMEOUT = Duration.ofMinutes(2);

    private Providers() {}

    /** Throws {@link IllegalArgumentException} if there is no such provider. */
    public static ModelSetup setUp(String name, Console console, Settings settings) {
        Map<String, String> environment = console.environmentWithKeys();
        Optional<ProviderSettings> found = settings.providerOf(name);
        if (found.isEmpty()) {
            return new ModelSetup(name, environment);
        }
        ProviderSettings own = found.get();
        ModelSetup setup = own.protocol()
                .map(protocol ->
                        new ModelSetup(name, builtIn(protocol), own.baseUrl().orElseThrow(), environment))
                .orElseGet(() -> new ModelSetup(name, environment));
        own.baseUrl().filter(url -> own.protocol().isEmpty()).ifPresent(setup::baseUrl);
        Provider.firstSet(environment, own.keyVariable()).ifPresent(setup::key);
        own.headersIn(environment).forEach(setup::header);
        own.keyCommand().ifPresent(command -> setup.keyFrom(() -> keyOf(command, console, settings)));
        return setup;
    }

    private static String builtIn(String protocol) {
        return switch (protocol) {
            case "chat", "openai-chat" -> "openai";
            case "responses" -> "openai-responses";
            case "messages" -> "anthropic";
            default -> protocol;
        };
    }

    /** It runs in the folder of the settings, since a project could have a program of the same relative name. */
    private static String keyOf(String command, Console console, Settings settings)
            throws IOException, InterruptedException {
        ChildProcess.Result result = ChildProcess.run(
                new Programs(console.environment()),
                command,
                Folders.createPrivate(settings.folder()),
                Map.of(),
                "",
                KEY_TIMEOUT);
        if (result.code() != 0 || result.out().isEmpty()) {
            throw new IOException(("the keyCommand "
                            + (result.code() == 0 ? "printed nothing. " : "ended with " + result.code() + ". ")
                            + Truncation.firstLine(result.err(), 200))
                    .strip());
        }
        return result.out();
    }
}
