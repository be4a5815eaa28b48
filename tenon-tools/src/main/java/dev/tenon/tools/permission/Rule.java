package dev.tenon.tools.permission;

import dev.tenon.search.internal.files.Glob;
import dev.tenon.tools.api.Effect;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A set of effects: {@code exec(git status)} by a command's first words, {@code write(src/**)} and {@code read(.env)} by a glob. */
public final class Rule {
    private static final Pattern SHAPE = Pattern.compile("(exec|read|write)(?:\\((.+)\\))?", Pattern.DOTALL);

    private final String text;
    private final String kind;
    private final List<String> words;
    private final Predicate<String> paths;

    private Rule(String text, String kind, String argument) {
        this.text = text;
        this.kind = kind;
        if (kind.equals("exec")) {
            List<List<String>> commands = CommandLine.of(argument.replaceFirst("(?:^|[ :])\\*$", ""))
                    .commands()
                    .orElse(List.of(List.of(), List.of()));
            if (commands.size() > 1) {
                throw new IllegalArgumentException("the rule '" + text
                        + "' must hold the first words of one plain command, as in exec(git status)");
            }
            words = commands.isEmpty() ? List.of() : commands.get(0);
            paths = path -> false;
        } else {
            words = List.of();
            paths = Glob.of(argument).orInside("");
        }
    }

    /**
     * Reads a rule. Without brackets, it is for all effects of its kind.
     *
     * @throws IllegalArgumentException if it is malformed
     */
    public static Rule parse(String text) {
        Matcher shape = SHAPE.matcher(text.strip());
        if (!shape.matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a rule; write exec(git status), write(src/**) or read(.env)");
        }
        return new Rule(
                text.strip(),
                shape.group(1),
                shape.group(2) == null ? "*" : shape.group(2).strip());
    }

    boolean coversFile(Effect effect) {
        String path = effect instanceof Effect.Read read && kind.equals("read")
                ? read.path()
                : effect instanceof Effect.Write write && kind.equals("write") ? write.path() : null;
        return path != null && paths.test(path);
    }

    boolean coversEveryCommand() {
        return kind.equals("exec") && words.isEmpty();
    }

    /** Tells whether a command starts with this rule's words. */
    boolean starts(List<String> command) {
        return kind.equals("exec")
                && command.size() >= words.size()
                && command.subList(0, words.size()).equals(words);
    }

    /** Tells whether this rule's words are among others, in order, as behind {@code sudo} or around an option. */
    boolean isAmong(List<String> others) {
        int found = 0;
        for (int at = 0; at < others.size() && found < words.size(); at++) {
            String word = others.get(at);
            found += word.equals(words.get(found)) || (found == 0 && word.endsWith("/" + words.get(0))) ? 1 : 0;
        }
        return kind.equals("exec") && found == words.size();
    }

    @Override
    public String toString() {
        return text;
    }
}
