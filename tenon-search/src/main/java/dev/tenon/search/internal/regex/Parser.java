package dev.tenon.search.internal.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a pattern into a tree. A fault is an {@link IllegalArgumentException} whose message is a clause about it. */
final class Parser {
    private static final Pattern COUNT = Pattern.compile("\\{ *(\\d{1,9}) *(, *(\\d{1,9})? *)?}");
    private static final Pattern FLAGS = Pattern.compile("\\?([imsxuUR]*)(?:-([imsxuUR]+))?([:)])");
    private static final Pattern NAME = Pattern.compile("\\?(?:P?<\\w+>)");
    private static final Pattern LOOK_AROUND = Pattern.compile("\\?<?[=!]");
    private static final Pattern SPACING = Pattern.compile("(?:\\s|#.*+)++");
    private static final Pattern BORDER = Pattern.compile("[$^]|\\\\[bBAz<>]");
    private static final int MAX_DEPTH = 100;

    private final Cursor cursor;
    private final CharReader chars;
    private boolean anyCase;
    private boolean spaced;
    private boolean everAnyCase;

    /** A tree, and whether any part of it ignores case. */
    record Parsed(Node root, boolean anyCase) {}

    private Parser(String pattern, boolean anyCase) {
        cursor = new Cursor(pattern);
        chars = new CharReader(cursor);
        this.anyCase = anyCase;
        everAnyCase = anyCase;
    }

    static Parsed parse(String pattern, boolean anyCase) {
        Parser parser = new Parser(pattern, anyCase);
        Node root = parser.choice(0);
        if (!parser.cursor.atEnd()) {
            throw new IllegalArgumentException("a `)` closes nothing");
        }
        return new Parsed(root, parser.everAnyCase);
    }

    static Parsed literal(String text, boolean anyCase) {
        return new Parsed(
                new Node.Sequence(text.codePoints()
                        .mapToObj(c -> onOneLine(CharReader.literal(c, anyCase)))
                        .toList()),
                anyCase);
    }

    private Node choice(int depth) {
        List<Node> branches = new ArrayList<>();
        do {
            List<Node> parts = new ArrayList<>();
            for (skipSpacing(); !cursor.atEnd() && !cursor.sees("|") && !cursor.sees(")"); skipSpacing()) {
                parts.add(repeated(atom(depth), depth));
            }
            branches.add(new Node.Sequence(parts));
        } while (cursor.takes("|"));
        return branches.size() == 1 ? branches.get(0) : new Node.Choice(branches);
    }

    private Node repeated(Node part, int depth) {
        refuseBelow(depth);
        skipSpacing();
        Optional<Matcher> count = cursor.takes(COUNT);
        Node repeat;
        if (count.isPresent()) {
            repeat = counted(part, count.get());
        } else if (cursor.takes("?")) {
            repeat = new Node.Repeat(part, 0, 1);
        } else if (cursor.takes("+")) {
            repeat = new Node.Repeat(part, 1, -1);
        } else if (cursor.takes("*")) {
            repeat = new Node.Repeat(part, 0, -1);
        } else {
            return part;
        }
        // A lazy repetition matches the same lines as a greedy one.
        cursor.takes("?");
        return repeated(repeat, depth + 1);
    }

    private static Node counted(Node part, Matcher count) {
        int least = Integer.parseInt(count.group(1));
        int most = count.group(2) == null ? least : count.group(3) == null ? -1 : Integer.parseInt(count.group(3));
        if (most >= 0 && most < least) {
            throw new IllegalArgumentException("`" + count.group() + "` counts backwards");
        }
        return new Node.Repeat(part, least, most);
    }

    private Node atom(int depth) {
        Optional<Matcher> border = cursor.takes(BORDER);
        if (border.isPresent()) {
            return switch (border.get().group()) {
                case "^", "\\A" -> Node.Border.LINE_START;
                case "$", "\\z" -> Node.Border.LINE_END;
                case "\\b" -> Node.Border.WORD;
                case "\\B" -> Node.Border.NOT_WORD;
                case "\\<" -> Node.Border.WORD_START;
                default -> Node.Border.WORD_END;
            };
        }
        int c = cursor.next("it ends too soon");
        return switch (c) {
            case '(' -> group(depth + 1);
            case '[' -> chars.inBrackets(anyCase, 0);
            case '.' -> new Node.Char(any -> true, "");
            case '\\' -> onOneLine(chars.escape(anyCase));
            case '*', '+', '?' -> throw new IllegalArgumentException("a `" + (char) c + "` has nothing to repeat");
            default -> onOneLine(CharReader.literal(c, anyCase));
        };
    }

    private Node group(int depth) {
        refuseBelow(depth);
        if (cursor.takes(LOOK_AROUND).isPresent()) {
            throw new IllegalArgumentException("look-ahead and look-behind are not supported");
        }
        boolean outerCase = anyCase;
        boolean outerSpaced = spaced;
        Optional<Matcher> flags = cursor.takes(NAME).isPresent() ? Optional.empty() : cursor.takes(FLAGS);
        if (flags.isPresent()) {
            String on = flags.get().group(1);
            String off = Objects.requireNonNullElse(flags.get().group(2), "");
            anyCase = (anyCase || on.contains("i")) && !off.contains("i");
            spaced = (spaced || on.contains("x")) && !off.contains("x");
            everAnyCase |= anyCase;
            if (flags.get().group(3).equals(")")) {
                return new Node.Sequence(List.of());
            }
        }
        Node inner = choice(depth);
        if (!cursor.takes(")")) {
            throw new IllegalArgumentException("a `(` is never closed");
        }
        anyCase = outerCase;
        spaced = outerSpaced;
        return inner;
    }

    private void skipSpacing() {
        if (spaced) {
            cursor.takes(SPACING);
        }
    }

    private static void refuseBelow(int depth) {
        if (depth > MAX_DEPTH) {
            throw new IllegalArgumentException("it is nested more than " + MAX_DEPTH + " deep");
        }
    }

    private static Node onOneLine(Node.Char one) {
        if (one.few().equals("\n")) {
            throw new IllegalArgumentException("it has a line break, and lines are matched one at a time");
        }
        return one;
    }
}
