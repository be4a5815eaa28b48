package dev.tenon.agent.internal.metrics;

import dev.tenon.agent.internal.context.Result;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the tokens of a call and its result went to. */
public enum Spending {
    SEARCH,
    READ,
    EDIT,
    OTHER;

    /** Some agents have no tool but the shell, so a command counts as what its first program does. */
    private static final Pattern COMMAND = Pattern.compile(
            "\"command\": ?\"\\s*(?:cd [^&;\"]+(?:&&|;)\\s*)?(?:(rg|grep|git grep|git ls-files|find|fd|ls|tree)|cat(?! *[<>])|head|tail|nl|sed -n)[ \"]");

    static Spending of(Result result) {
        return switch (result.activity()) {
            case SEARCH -> SEARCH;
            case READ -> READ;
            case EDIT -> EDIT;
            case ASK, OTHER -> {
                Matcher command = COMMAND.matcher(result.call().arguments());
                yield !command.find() ? OTHER : command.group(1) == null ? READ : SEARCH;
            }
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
