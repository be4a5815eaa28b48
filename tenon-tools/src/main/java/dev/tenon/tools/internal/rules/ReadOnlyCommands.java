package dev.tenon.tools.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.tenon.shell.script.ShellWord;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The commands that only read the files which they name. Git is not among them, since a repository's own settings can
 * make it run programs.
 */
public final class ReadOnlyCommands {
    /** For each, the letters of the options that keep it so. */
    private static final Map<String, String> OPTIONS = Map.of(
            "pwd", "",
            "true", "",
            "echo", "",
            "ls", "1aAdFhlrRSt",
            "cat", "nA",
            "head", "cn0123456789",
            "tail", "cn0123456789",
            "wc", "clmw",
            "grep", "ABCEFHchilnoqvwx0123456789");

    private ReadOnlyCommands() {}

    /** Returns the words that may name files, if a command is such a one. */
    public static Optional<List<String>> filesOf(List<ShellWord> command) {
        String options = OPTIONS.get(command.get(0).text());
        if (options == null || !command.stream().allMatch(ShellWord::plain)) {
            return Optional.empty();
        }
        if (command.get(0).is("echo")) {
            return Optional.of(List.of());
        }
        Map<Boolean, List<String>> isOption = command.stream()
                .skip(1)
                .map(ShellWord::text)
                .collect(Collectors.partitioningBy(word -> word.startsWith("-")));
        boolean reads = requireNonNull(isOption.get(true)).stream()
                .allMatch(option -> option.chars().skip(1).allMatch(c -> options.indexOf(c) >= 0));
        // The first such word of grep is its pattern, or a count.
        return Optional.of(requireNonNull(isOption.get(false)).stream()
                        .skip(command.get(0).is("grep") ? 1 : 0)
                        .toList())
                .filter(files -> reads);
    }
}
