package dev.tenon.search.internal.regex;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Patterns in the syntax that Java and ripgrep share, and lines that they often match. */
public final class RandomPatterns {
    private static final List<String> WORDS =
            List.of("load", "Load", "user", "id", "größe", "GRÖ", "总价", "a", "k", "42", "_", " ", " ", "=", "😀");
    private static final List<String> CLASSES =
            List.of(".", "\\w", "\\W", "\\d", "\\s", "\\S", "[a-k]", "[^a-z ]", "[Ll]", "[\\d=]", "\\.", "\\(");
    private static final List<String> REPEATS = List.of("", "", "", "", "?", "*", "+", "+?", "{2}", "{1,3}", "{2,}");

    private final Random random;

    public RandomPatterns(long seed) {
        random = new Random(seed);
    }

    public boolean coin() {
        return random.nextBoolean();
    }

    public String pattern() {
        return pick(List.of("", "", "", "^", "\\b")) + choice(2) + pick(List.of("", "", "", "$", "\\b"));
    }

    public String line() {
        return Stream.generate(() -> pick(WORDS) + pick(List.of("", "", "", ".", "(")))
                .limit(random.nextInt(7))
                .collect(joining());
    }

    private String choice(int depth) {
        return Stream.generate(() -> sequence(depth))
                .limit(random.nextInt(4) == 0 ? 2 : 1)
                .collect(joining("|"));
    }

    private String sequence(int depth) {
        return Stream.generate(() -> atom(depth) + pick(REPEATS))
                .limit(1 + random.nextInt(3))
                .collect(joining());
    }

    private String atom(int depth) {
        int kind = random.nextInt(depth > 0 ? 6 : 5);
        return kind < 3
                ? pick(WORDS)
                : kind < 5 ? pick(CLASSES) : pick(List.of("(", "(?:", "(?i:")) + choice(depth - 1) + ")";
    }

    private String pick(List<String> among) {
        return among.get(random.nextInt(among.size()));
    }
}
