package dev.tenon.tools.internal.gate;

import static java.util.stream.Collectors.joining;

import dev.tenon.tools.internal.rules.RulePattern;
import dev.tenon.tools.permission.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What may become of an effect.
 *
 * @param reason for a question, what needs permission; for a denial, a whole sentence
 * @param rules those that would settle the question; none if no rule can
 */
public record Verdict(Kind kind, String reason, List<Rule> rules) {
    static final Verdict ALLOW = new Verdict(Kind.ALLOW, "", List.of());

    /** From the mildest to the strictest. */
    public enum Kind {
        ALLOW,
        ASK,
        DENY
    }

    static Verdict ask(String reason, String... rules) {
        return new Verdict(Kind.ASK, reason, Arrays.stream(rules).map(Rule::new).toList());
    }

    static Verdict deny(String reason) {
        return new Verdict(Kind.DENY, reason, List.of());
    }

    static Verdict denyBy(RulePattern rule) {
        return deny("The rule " + rule + " denies this. Do not try another way around it.");
    }

    /** Returns the stricter of two; of two questions, one that asks both. */
    Verdict and(Verdict other) {
        if (kind != Kind.ASK || other.kind != Kind.ASK || reason.contains(other.reason)) {
            return other.kind.compareTo(kind) > 0 ? other : this;
        }
        return new Verdict(
                kind,
                reason + " and " + other.reason,
                rules.isEmpty() || other.rules.isEmpty()
                        ? List.of()
                        : Stream.concat(rules.stream(), other.rules.stream())
                                .distinct()
                                .toList());
    }

    /** Returns what a model is told of a question that nobody can be asked. */
    public String unasked() {
        String flags = rules.stream()
                .map(rule -> "--allow '" + rule.text().replace("'", "'\\''") + "'")
                .collect(joining(" "));
        return "Permission is needed for " + reason + ", and nobody can be asked. "
                + (flags.isEmpty()
                        ? "No narrow rule can allow it: use plain commands, or the user can allow it with --mode full and no rule against it."
                        : "The user can allow it with " + flags + ".");
    }
}
