package dev.tenon.tools.internal.rules;

import dev.tenon.tools.internal.shell.Word;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The commands that only read the files which they name. Git is not among them, since a repository's own settings can
 * make it run programs.
 */
public final class Readers {
    /** For each, the letters of the options that keep it so. */
    private static final Map<String, String> OPTIONS = Map.of(
            "pwd", "",
            "true", "",
            "echo", "ne",
            "ls", "1aAdFhlrRSt",
            "cat", "nA",
            "head", "cn0123456789",
            "tail", "cn0123456789",
            "wc", "clmw",
            "grep", "ABCEFHchilnoqvwx0123456789");

    private Readers() {}

    /** Returns the words that may name files, if a command is such a one. */
    public static Optional<List<String>> filesOf(List<Word> command) {
        String options = OPTIONS.get(command.get(0).text());
        boolean reads = options != null
                && command.stream()
                        .allMatch(word -> word.plain()
                                && (!word.text().startsWith("-")
                                        || word.text().chars().skip(1).allMatch(c -> options.indexOf(c) >= 0)));
        return reads
                ? Optional.of(command.stream()
                        .skip(command.get(0).is("echo") ? command.size() : 1)
                        .map(Word::text)
                        .toList())
                : Optional.empty();
    }
}
