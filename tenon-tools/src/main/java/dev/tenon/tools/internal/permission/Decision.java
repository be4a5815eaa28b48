package dev.tenon.tools.internal.permission;

import static java.util.stream.Collectors.joining;

import dev.tenon.tools.internal.rules.RulePattern;
import dev.tenon.tools.permission.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What may become of an effect.
 *
 * @param reasons for a question, each thing that needs permission; for a denial, a whole sentence
 * @param rules those that would settle the question; none if no rule can
 */
public record Decision(Kind kind, List<String> reasons, List<Rule> rules) {
    static final Decision ALLOW = new Decision(Kind.ALLOW, List.of(), List.of());

    /** From the mildest to the strictest. */
    public enum Kind {
        ALLOW,
        ASK,
        DENY
    }

    static Decision ask(String reason, String... rules) {
        return new Decision(
                Kind.ASK, List.of(reason), Arrays.stream(rules).map(Rule::new).toList());
    }

    static Decision deny(String reason) {
        return new Decision(Kind.DENY, List.of(reason), List.of());
    }

    static Decision denyBy(RulePattern rule) {
        return deny("The rule " + rule + " denies this. Do not try another way around it.");
    }

    /** Returns the stricter of two; of two questions, one that asks both. */
    Decision and(Decision other) {
        if (kind != Kind.ASK || other.kind != Kind.ASK) {
            return other.kind.compareTo(kind) > 0 ? other : this;
        }
        return new Decision(
                kind,
                Stream.concat(reasons.stream(), other.reasons.stream())
                        .distinct()
                        .toList(),
                rules.isEmpty() || other.rules.isEmpty()
                        ? List.of()
                        : Stream.concat(rules.stream(), other.rules.stream())
                                .distinct()
                                .toList());
    }

    /** Returns a question that names one more thing, which its rules allow too. */
    Decision also(String reason) {
        return and(new Decision(kind, List.of(reason), rules));
    }

    public String reason() {
        return String.join(" and ", reasons);
    }

    /** Returns what a model is told of a question that nobody can be asked. */
    public String denialWithoutUser() {
        String flags = rules.stream()
                .map(rule -> "--allow '" + rule.text().replace("'", "'\\''") + "'")
                .collect(joining(" "));
        return "Permission is needed for " + reason() + ", and nobody can be asked. "
                + (flags.isEmpty()
                        ? "No narrow rule can allow it: use plain commands, or the user can allow it with --mode auto or full, if no deny or ask rule is in the way."
                        : "The user can allow it with " + flags + ".");
    }
}
