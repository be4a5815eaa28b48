package dev.tenon.agent.custom;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the user wrote after a command's name, and the placeholders that stand for it. */
final class CommandArguments {
    static final Pattern PLACEHOLDER =
            Pattern.compile("\\$(?:ARGUMENTS\\[(\\d{1,3})]|(\\d{1,3})(?!\\w|[.,]\\d)|([A-Z][A-Z\\d_]*))");
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|(?<![^\\s=])'[^']*+'|\\S)++");

    private final String all;
    private final List<String> words;
    private final int first;
    private boolean used;

    /** Codex, and Claude Code in the past, call the first argument $1. A template for today's Claude Code shows itself by its $0. */
    CommandArguments(String all, String template) {
        this.all = all;
        words = WORD.matcher(all)
                .results()
                .map(word -> word.group().replaceFirst("(?s)^(\\w+=)?([\"'])(.*)\\2$", "$1$3"))
                .toList();
        first = PLACEHOLDER.matcher(template).results().anyMatch(found -> Objects.equals(found.group(2), "0")) ? 0 : 1;
    }

    /** Fills in the placeholders of some text. One without a value stays as it is. */
    String fill(String text, UnaryOperator<String> quote) {
        return PLACEHOLDER.matcher(text).replaceAll(found -> {
            Optional<String> value = valueOf(found);
            used |= value.isPresent();
            return Matcher.quoteReplacement(value.map(quote).orElse(found.group()));
        });
    }

    /** Returns the arguments, if no placeholder has taken any. */
    String unused() {
        return used ? "" : all;
    }

    private Optional<String> valueOf(MatchResult placeholder) {
        String name = placeholder.group(3);
        if (name != null) {
            return name.equals("ARGUMENTS")
                    ? Optional.of(all)
                    : words.stream()
                            .filter(word -> word.startsWith(name + "="))
                            .findFirst()
                            .map(word -> word.substring(name.length() + 1));
        }
        int at = placeholder.group(1) != null
                ? Integer.parseInt(placeholder.group(1))
                : Integer.parseInt(placeholder.group(2)) - first;
        return words.stream().skip(at).findFirst();
    }
}
