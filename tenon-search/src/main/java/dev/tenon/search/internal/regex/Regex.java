package dev.tenon.search.internal.regex;

import java.util.List;
import java.util.Set;

/** A pattern that is ready to be matched. Any thread may use it. */
public final class Regex {
    private static final int MAX_LENGTH = 10_000;

    private final Program program;
    private final List<Set<String>> needs;
    private final boolean anyCase;
    private final Node root;

    /**
     * Reads a pattern, or with {@code literal} a plain text.
     *
     * @throws IllegalArgumentException with a clause on what is wrong with it
     */
    public Regex(String pattern, boolean literal, boolean caseSensitive) {
        if (pattern.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("it has more than " + MAX_LENGTH + " characters");
        }

        Parser.Parsed parsed =
                literal ? Parser.literal(pattern, !caseSensitive) : Parser.parse(pattern, !caseSensitive);
        program = new Program(parsed.root());
        needs = Literals.of(parsed.root()).all();
        anyCase = parsed.anyCase();
        root = parsed.root();
    }

    public LineMatcher matcher() {
        return new LineMatcher(program);
    }

    /** Returns sets of texts, the rarest first. A line that matches has a text of each set. */
    public List<Set<String>> needs() {
        return needs;
    }

    public CharacterRun run() {
        return new CharacterRun(root);
    }

    /** Tells whether a line may have those texts in another case. */
    public boolean needsAnyCase() {
        return anyCase;
    }

    /** Returns the pattern for a plain text. */
    public static String escaped(String text) {
        return text.replaceAll("[\\\\.+*?()|\\[\\]{}^$]", "\\\\$0");
    }
}
