package dev.tenon.tools.internal.rules;

import static java.util.stream.Collectors.joining;

import dev.tenon.base.http.Hosts;
import dev.tenon.search.files.Glob;
import dev.tenon.shell.script.ParsedCommandLine;
import dev.tenon.shell.script.ShellWord;
import dev.tenon.shell.script.UnclearCommandException;
import dev.tenon.tools.api.Effect;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands or paths that a rule is about. */
public final class RulePattern {
    private static final Pattern SHAPE =
            Pattern.compile("(exec|Bash|read|write|mcp|web|submit)(?:\\((.+)\\))?", Pattern.DOTALL);

    private final String text;
    private final String kind;
    private final List<String> words;
    private final Optional<WildcardCommand> whole;
    private final Predicate<String> paths;

    /**
     * Reads a rule.
     *
     * @throws IllegalArgumentException if it is malformed
     */
    public RulePattern(String text) {
        this(text, path -> false);
    }

    /** Also takes a test for further paths that it means. */
    public RulePattern(String text, Predicate<String> alsoMeant) {
        Matcher shape = SHAPE.matcher(text);
        if (!shape.matches()) {
            throw new IllegalArgumentException("'" + text
                    + "' is not a rule; write exec(git status), write(src/**), read(.env) or web(example.com)");
        }
        this.text = text;
        kind = shape.group(1).replace("Bash", "exec");
        String argument = Objects.requireNonNullElse(shape.group(2), "*").strip();
        whole = shape.group(1).equals("Bash") && !argument.matches("(?:[\\w./:@+, -]+[ :])?\\*")
                ? Optional.of(WildcardCommand.of(argument))
                : Optional.empty();
        words = whole.map(WildcardCommand::firstWords)
                .orElseGet(
                        () -> kind.equals("exec") ? wordsOf(argument.replaceFirst("(?:^|[ :])\\*$", "")) : List.of());
        paths = switch (kind) {
            case "exec" -> path -> false;
            case "web", "submit" -> hosts(argument);
            case "mcp" -> Glob.strict("/" + argument).orInside("");
            default -> readingsOf(argument).map(glob -> glob.orInside("")).reduce(alsoMeant, Predicate::or);
        };
    }

    /** Returns the rule for the commands that start with some words. */
    public static String forCommand(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w./:@+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(joining(" ", "exec(", ")"));
    }

    public boolean covers(Effect effect) {
        return (effect instanceof Effect.Read read && kind.equals("read") && paths.test(composed(read.path())))
                || (effect instanceof Effect.Write write && kind.equals("write") && paths.test(composed(write.path())))
                || (effect instanceof Effect.Use use && kind.equals("mcp") && paths.test(use.tool()))
                || (effect instanceof Effect.Connect connect
                        && kind.equals(connect.access() == Effect.Access.SUBMIT ? "submit" : "web")
                        && paths.test(connect.host()));
    }

    /** Tells whether the rule spells out a name, and does not merely cover it by a wildcard. */
    public boolean names(String name) {
        return text.contains(name + "/") || text.endsWith(name + ")");
    }

    public boolean hasWildcard() {
        return text.equals(kind) || text.contains("*");
    }

    public boolean isAboutCommands() {
        return kind.equals("exec");
    }

    public boolean coversEveryCommand() {
        return kind.equals("exec") && words.isEmpty() && whole.isEmpty();
    }

    /** Tells whether a command surely starts with this rule's words. */
    public boolean starts(List<ShellWord> command) {
        return kind.equals("exec")
                && (whole.isEmpty()
                        || (command.stream().allMatch(ShellWord::plain)
                                && whole.get()
                                        .matches(command.stream()
                                                .map(ShellWord::text)
                                                .collect(joining(" ")))))
                && command.size() >= words.size()
                && IntStream.range(0, words.size())
                        .allMatch(at -> command.get(at).is(words.get(at)));
    }

    /** Tells whether a command could start with them once the shell has expanded it. */
    public boolean mayStart(List<ShellWord> command) {
        int same = 0;
        while (same < Math.min(words.size(), command.size())
                && command.get(same).is(words.get(same))) {
            same++;
        }
        if (whole.isPresent() && same > 0 && same == words.size()) {
            String known = command.stream()
                    .takeWhile(ShellWord::plain)
                    .map(word -> word.text() + " ")
                    .collect(joining());
            return !command.stream().allMatch(ShellWord::plain) && whole.get().mayStartWith(known);
        }
        return same > 0
                && same < Math.min(words.size(), command.size())
                && !command.get(same).plain();
    }

    /** Tells whether a text has this rule's words, as behind {@code sudo}, in quotes or with options between them. */
    public boolean isAmong(String command) {
        List<String> all = looseWords(command);
        if (whole.isPresent()) {
            return matchesLine(command)
                    || IntStream.range(0, all.size())
                            .filter(at -> words.isEmpty() ? at == 0 : isProgram(all.get(at)))
                            .limit(100)
                            .anyMatch(at -> matchesLine(String.join(" ", all.subList(at, all.size()))));
        }
        return coversEveryCommand()
                || IntStream.range(0, all.size()).anyMatch(at -> isProgram(all.get(at)) && follow(all, at + 1));
    }

    /** Tells whether it is a rule with stars that fits a whole line, which may have several commands. */
    public boolean matchesLine(String line) {
        return whole.filter(pattern -> pattern.matches(line)).isPresent();
    }

    /** Tells whether a text has at least this rule's first word. */
    public boolean isMentionedIn(String line) {
        return looseWords(line).stream().anyMatch(this::isProgram);
    }

    @Override
    public String toString() {
        return text;
    }

    /** A backslash is git's escape or Windows' separator. Before a star, it may be either. */
    private static Stream<Glob> readingsOf(String glob) {
        String escaped = composed(glob).replaceAll("\\\\(?![\\[\\]{}*?!# ])", "/");
        return glob.contains("\\")
                ? Stream.of(Glob.strict(escaped), Glob.of(composed(glob).replace('\\', '/')))
                : Stream.of(Glob.strict(escaped));
    }

    /** An accent can be a character of its own, as in names from macOS, and it looks the same. */
    private static String composed(String path) {
        return path.chars().allMatch(unit -> unit < 0x300) ? path : Normalizer.normalize(path, Normalizer.Form.NFC);
    }

    private boolean isProgram(String word) {
        return !words.isEmpty() && (word.equals(words.get(0)) || word.endsWith("/" + words.get(0)));
    }

    /** Another subcommand in the place of the rule's makes it another command, as {@code git stash push} is. */
    private boolean follow(List<String> all, int from) {
        int at = from;
        for (String wanted : looseWords(String.join(" ", words.subList(1, words.size())))) {
            int distance = all.subList(at, all.size()).indexOf(wanted);
            if (distance < 0 || (distance > 0 && !all.get(at).startsWith("-") && !wanted.startsWith("-"))) {
                return false;
            }
            at += distance + 1;
        }
        return true;
    }

    private static List<String> looseWords(String text) {
        return Arrays.stream(text.replaceAll("['\"\\\\]", "").split("[\\s$`<>(){};&|=]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** A rule's words are read as the arguments of a command, so that they can be any command's name. */
    private List<String> wordsOf(String argument) {
        try {
            ParsedCommandLine script = ParsedCommandLine.of(": " + argument);
            List<ShellWord> all = script.commands().get(0);
            if (script.commands().size() == 1
                    && script.reads().size() + script.writes().size() == 0
                    && all.stream().allMatch(ShellWord::plain)) {
                return all.stream().skip(1).map(ShellWord::text).toList();
            }
            throw notPlain(null);
        } catch (UnclearCommandException e) {
            throw notPlain(e);
        }
    }

    private IllegalArgumentException notPlain(@Nullable UnclearCommandException cause) {
        return new IllegalArgumentException(
                "the rule '" + text + "' must hold the first words of one plain command, as in exec(git status)",
                cause);
    }

    private Predicate<String> hosts(String argument) {
        String name = Hosts.name(argument);
        if (!name.matches("\\*|(?:\\*\\.)?[\\w.-]+|(?:\\p{XDigit}+:){7}\\p{XDigit}+")) {
            throw new IllegalArgumentException(
                    "the rule '" + text + "' must hold a host without a scheme or a port, as in " + kind
                            + "(example.com) or " + kind + "(*.example.com)");
        }
        return host -> name.startsWith("*") ? host.endsWith(name.substring(1)) : host.equals(name);
    }
}
