package dev.tenon.tools.permission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A shell command line, split into its commands and their words where that can be done with certainty. */
final class CommandLine {
    /** Outside quotes, each of these can expand, redirect or group; such a line is not understood. */
    private static final String SPECIAL = "$`<>(){}\\#!";

    private static final Pattern HARMLESS_REDIRECT =
            Pattern.compile("(?:[12]?>&[12]|[12]?> ?/dev/null)(?=$|[ \\t;|&\\n])");

    private final String line;
    private final List<List<String>> commands = new ArrayList<>();
    private final boolean understood;

    private CommandLine(String line) {
        this.line = line;
        understood = split();
    }

    static CommandLine of(String line) {
        return new CommandLine(line);
    }

    /** Returns the words of each command; nothing if the line can do more than run those commands. */
    Optional<List<List<String>>> commands() {
        return understood ? Optional.of(commands) : Optional.empty();
    }

    /** Returns the words of each part of the line, quoted or not, for finding what might be run. */
    List<List<String>> looseParts() {
        return Arrays.stream(line.replaceAll("['\"\\\\]", "").split("[;&|\\n]+"))
                .map(part -> List.of(part.strip().split("[\\s$`<>(){}]+")))
                .toList();
    }

    private boolean split() {
        List<String> words = new ArrayList<>();
        StringBuilder word = null;
        Matcher redirect = HARMLESS_REDIRECT.matcher(line);
        for (int at = 0; at <= line.length(); at++) {
            char c = at < line.length() ? line.charAt(at) : '\n';
            if (word == null && redirect.region(at, line.length()).lookingAt()) {
                at = redirect.end() - 1;
            } else if (" \t;&|\n".indexOf(c) >= 0) {
                if (word != null) {
                    words.add(word.toString());
                    word = null;
                }
                if (c != ' ' && c != '\t' && !words.isEmpty()) {
                    commands.add(List.copyOf(words));
                    words.clear();
                }
            } else if (c == '\'' || c == '"') {
                int end = line.indexOf(c, at + 1);
                if (end < 0
                        || (c == '"'
                                && line.substring(at, end).chars().anyMatch(inner -> "$`\\".indexOf(inner) >= 0))) {
                    return false;
                }
                word = (word == null ? new StringBuilder() : word).append(line, at + 1, end);
                at = end;
            } else if (SPECIAL.indexOf(c) >= 0) {
                return false;
            } else {
                word = (word == null ? new StringBuilder() : word).append(c);
            }
        }
        return true;
    }
}
