package dev.tenon.app.cli;

import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** What a command is given by the world outside. */
public record Console(InputStream in, PrintStream out, PrintStream err, Map<String, String> environment, Path folder) {
    /** Returns a variable of the environment, unless it is unset or blank. */
    Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    /** Returns the folder for Tenon's own state. */
    Path home() {
        return ownFolder("LOCALAPPDATA", "XDG_STATE_HOME", ".local/state");
    }

    /** Returns the folder of the user's settings. */
    Path settingsFolder() {
        return ownFolder("APPDATA", "XDG_CONFIG_HOME", ".config");
    }

    private Path ownFolder(String onWindows, String elsewhere, String usual) {
        String system = System.getProperty("os.name");
        Path user = Path.of(variable("HOME").orElse(System.getProperty("user.home")));
        return variable("TENON_HOME").map(folder::resolve).orElseGet(() -> {
            if (system.startsWith("Windows")) {
                return variable(onWindows).map(Path::of).orElse(user).resolve("tenon");
            }
            return system.startsWith("Mac")
                    ? user.resolve("Library/Application Support/tenon")
                    : variable(elsewhere)
                            .map(Path::of)
                            .orElse(user.resolve(usual))
                            .resolve("tenon");
        });
    }
}
