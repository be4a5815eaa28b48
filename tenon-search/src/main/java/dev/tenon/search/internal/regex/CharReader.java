package dev.tenon.search.internal.regex;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the parts of a pattern that stand for one character: itself, an escape, or a class in brackets. */
final class CharReader {
    private static final Pattern POSIX = Pattern.compile("\\[:(\\^?)([a-z]+):]");
    private static final Pattern PROPERTY = Pattern.compile("\\{([^}]*)}|([A-Z])");
    private static final Pattern HEX =
            Pattern.compile("[xuU]\\{(\\p{XDigit}{1,6})}|x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|U00(\\p{XDigit}{6})");

    private static final Pattern RANGE_DASH = Pattern.compile("-(?![-\\]])");
    private static final String OPEN_CLASS = "a `[` is never closed";
    private static final int FEW = 4;
    private static final int MAX_DEPTH = 20;

    private final Cursor cursor;

    CharReader(Cursor cursor) {
        this.cursor = cursor;
    }

    static Node.Char literal(int c, boolean anyCase) {
        int folded = Characters.fold(c);
        return new Node.Char(
                anyCase ? other -> Characters.fold(other) == folded : other -> other == c, Character.toString(c));
    }

    /** Reads what follows a backslash. */
    Node.Char escape(boolean anyCase) {
        Optional<Matcher> hex = cursor.takes(HEX);
        if (hex.isPresent()) {
            int c = Integer.parseInt(hex.get().group().replaceAll("[xuU{}]", ""), 16);
            if (!Character.isValidCodePoint(c)) {
                throw new IllegalArgumentException("`\\" + hex.get().group() + "` is not a character");
            }
            return literal(c, anyCase);
        }
        int c = cursor.next("it ends in a backslash");
        return switch (c) {
            case 'd', 'D' -> named(Character::isDigit, c == 'D');
            case 'w', 'W' -> named(Characters::isWord, c == 'W');
            case 's', 'S' -> named(Characters::isSpace, c == 'S');
            case 'p', 'P' -> named(anyCase ? Characters.inAnyCase(property()) : property(), c == 'P');
            case 't', 'n', 'r', 'f', 'v', 'a' -> literal("\t\n\r\f\u000B\u0007".charAt("tnrfva".indexOf(c)), false);
            default -> {
                if (c < 128 && Character.isLetterOrDigit(c)) {
                    throw new IllegalArgumentException(
                            Character.isDigit(c)
                                    ? "backreferences are not supported"
                                    : "`\\" + (char) c + "` is not supported");
                }
                yield literal(c, anyCase);
            }
        };
    }

    /** Reads what follows an opening bracket. */
    Node.Char inBrackets(boolean anyCase, int depth) {
        if (depth > MAX_DEPTH) {
            throw new IllegalArgumentException("its brackets are nested too deeply");
        }
        boolean negated = cursor.takes("^");
        Node.Char all = union(anyCase, depth);
        List<IntPredicate> needed = new ArrayList<>(List.of(all.test()));
        while (!cursor.takes("]")) {
            boolean without = cursor.takes("--") || !cursor.takes("&&");
            IntPredicate other = union(anyCase, depth).test();
            needed.add(without ? other.negate() : other);
        }
        return needed.size() == 1 && !negated
                ? all
                : named(c -> needed.stream().allMatch(test -> test.test(c)), negated);
    }

    private Node.Char union(boolean anyCase, int depth) {
        List<Node.Char> members = new ArrayList<>();
        do {
            members.add(member(anyCase, depth));
        } while (!cursor.sees("]") && !cursor.sees("&&") && !cursor.sees("--"));
        boolean few = members.size() <= FEW
                && members.stream().noneMatch(member -> member.few().isEmpty());
        return new Node.Char(
                c -> members.stream().anyMatch(member -> member.test().test(c)),
                few ? members.stream().map(Node.Char::few).collect(joining()) : "");
    }

    private Node.Char member(boolean anyCase, int depth) {
        Optional<Matcher> posix = cursor.takes(POSIX);
        if (posix.isPresent()) {
            IntPredicate test = Characters.posix(posix.get().group(2))
                    .orElseThrow(
                            () -> new IllegalArgumentException("`" + posix.get().group() + "` is not a class"));
            return named(
                    anyCase ? Characters.inAnyCase(test) : test,
                    !posix.get().group(1).isEmpty());
        }
        if (cursor.takes("[")) {
            return inBrackets(anyCase, depth + 1);
        }
        Node.Char first = single(anyCase);
        if (first.few().isEmpty() || cursor.takes(RANGE_DASH).isEmpty()) {
            return first;
        }
        int from = first.few().codePointAt(0);
        int to = single(anyCase).few().codePoints().findFirst().orElse(-1);
        if (to < from) {
            throw new IllegalArgumentException("the range from `" + first.few() + "` has no proper end");
        }
        IntPredicate range = c -> c >= from && c <= to;
        return named(anyCase ? Characters.inAnyCase(range) : range, false);
    }

    private Node.Char single(boolean anyCase) {
        return cursor.takes("\\") ? escape(anyCase) : literal(cursor.next(OPEN_CLASS), anyCase);
    }

    private IntPredicate property() {
        String name = cursor.takes(PROPERTY)
                .map(found -> Objects.requireNonNullElse(found.group(1), found.group()))
                .orElse("");
        return Characters.unicode(name)
                .orElseThrow(() -> new IllegalArgumentException("`" + name + "` is not a Unicode class"));
    }

    private static Node.Char named(IntPredicate test, boolean negated) {
        return new Node.Char(negated ? test.negate() : test, "");
    }
}
