package dev.tenon.search.internal.regex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What every match of a part of a pattern has in it.
 *
 * @param exact all the texts that the part matches, if they are few; else empty
 * @param needs each match has a text of each of these sets
 */
record Literals(Set<String> exact, List<Set<String>> needs) {
    private static final int MAX_EXACT = 16;
    private static final int MAX_LENGTH = 64;
    private static final Set<String> EMPTY_TEXT = Set.of("");

    /** Of two sets, the one with the longer texts is the rarer; of equally long ones, the smaller. */
    private static final Comparator<Set<String>> RARER_LAST = Comparator.<Set<String>>comparingInt(set ->
                    Math.min(8, set.stream().mapToInt(String::length).min().orElse(0)))
            .thenComparingInt(set -> -set.size())
            .thenComparingInt(set -> set.stream().mapToInt(String::length).sum());

    static Literals of(Node node) {
        if (node instanceof Node.Char one) {
            return exactly(one.few().codePoints().mapToObj(Character::toString).collect(Collectors.toSet()));
        }
        if (node instanceof Node.Sequence sequence) {
            return inOrder(sequence.parts().stream().map(Literals::of).toList());
        }
        if (node instanceof Node.Choice choice) {
            return either(choice.branches().stream().map(Literals::of).toList());
        }
        if (node instanceof Node.Repeat repeat) {
            Literals part = of(repeat.part());
            return repeat.least() > 0
                    ? new Literals(Set.of(), part.all())
                    : repeat.most() == 1 ? either(List.of(part, exactly(EMPTY_TEXT))) : exactly(Set.of());
        }
        return exactly(EMPTY_TEXT);
    }

    /** Returns the sets that each match has a text of, the rarest first. */
    List<Set<String>> all() {
        return Stream.concat(needs.stream(), Stream.of(exact))
                .filter(set -> !set.isEmpty() && !set.contains(""))
                .distinct()
                .sorted(RARER_LAST.reversed())
                .toList();
    }

    private static Literals exactly(Set<String> texts) {
        return new Literals(texts, List.of());
    }

    private static Literals inOrder(List<Literals> parts) {
        List<Set<String>> needs = new ArrayList<>();
        Set<String> run = EMPTY_TEXT;
        boolean unbroken = true;
        for (Literals part : parts) {
            needs.addAll(part.needs());
            if (part.exact().isEmpty()
                    || run.size() * part.exact().size() > MAX_EXACT
                    || run.stream().anyMatch(text -> text.length() >= MAX_LENGTH)) {
                needs.add(run);
                run = part.exact().isEmpty() ? EMPTY_TEXT : part.exact();
                unbroken = false;
            } else {
                run = run.stream()
                        .flatMap(start -> part.exact().stream().map(start::concat))
                        .collect(Collectors.toSet());
            }
        }
        needs.add(unbroken ? Set.of() : run);
        return new Literals(unbroken ? run : Set.of(), needs);
    }

    private static Literals either(List<Literals> branches) {
        Set<String> texts = new HashSet<>();
        boolean exact = branches.stream().noneMatch(branch -> branch.exact().isEmpty());
        for (Literals branch : branches) {
            texts.addAll(
                    exact ? branch.exact() : branch.all().stream().findFirst().orElse(EMPTY_TEXT));
        }
        return exact && texts.size() <= MAX_EXACT ? exactly(texts) : new Literals(Set.of(), List.of(texts));
    }
}
