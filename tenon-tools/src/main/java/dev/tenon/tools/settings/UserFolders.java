package dev.tenon.tools.settings;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Where Claude Code and Codex keep what a user has set up for all projects. The folders need not exist. */
public record UserFolders(Path home, Path claude, Path codex) {
    /** Returns nothing if the environment names no home folder. */
    public static Optional<UserFolders> of(Map<String, String> environment) {
        Function<String, Optional<Path>> folder = name -> Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(Path::of)
                .map(Path::toAbsolutePath);
        return folder.apply("HOME")
                .or(() -> folder.apply("USERPROFILE"))
                .map(home -> new UserFolders(
                        home,
                        folder.apply("CLAUDE_CONFIG_DIR").orElse(home.resolve(".claude")),
                        folder.apply("CODEX_HOME").orElse(home.resolve(".codex"))));
    }
}
