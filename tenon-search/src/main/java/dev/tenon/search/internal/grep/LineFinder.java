package dev.tenon.search.internal.grep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenon.search.internal.regex.LineMatcher;
import dev.tenon.search.internal.regex.Regex;
import dev.tenon.search.results.FileMatches;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the matching lines of a text. Only lines with a literal of the pattern are matched. One instance serves one thread. */
final class LineFinder {
    /** With more literals than this, matching every line is as fast. */
    private static final int MAX_LITERALS = 8;

    private static final int CASE_BIT = 0x20;

    private final LineMatcher matcher;
    private final boolean anyCase;
    private final String[] literals;

    LineFinder(Regex regex) {
        matcher = regex.matcher();
        anyCase = regex.needsAnyCase();
        literals = literalsOf(regex).toArray(String[]::new);
    }

    /** Returns the texts of which a matching line has one, in the form that they are sought in; none if there are no such. */
    static List<String> literalsOf(Regex regex) {
        boolean folded = regex.needsAnyCase();
        return regex.needs().stream()
                .filter(texts ->
                        !folded || texts.stream().flatMapToInt(String::chars).allMatch(c -> c < 128))
                .map(texts -> texts.stream()
                        .map(text -> folded ? withoutCase(text) : text)
                        .distinct()
                        .toList())
                .filter(texts -> texts.size() <= MAX_LITERALS)
                .findFirst()
                .orElse(List.of());
    }

    /** Returns the first matching lines of a text. */
    List<FileMatches.Line> find(String text, int most) {
        // These two are the only characters outside ASCII that have a case inside it.
        boolean usable =
                literals.length > 0 && !(anyCase && (text.indexOf('\u212A') >= 0 || text.indexOf('\u017F') >= 0));
        String haystack = usable && anyCase ? withoutCase(text) : text;
        // Where a pair of surrogates has become one character, the offsets are no longer those of the text.
        boolean skipping = usable && haystack.length() == text.length();
        char separator = Lines.separatorOf(text);
        int[] next = new int[literals.length];
        Arrays.fill(next, -1);
        List<FileMatches.Line> found = new ArrayList<>();
        int counted = 0;
        int number = 0;
        for (int start = 0; start < text.length() && found.size() < most; ) {
            if (skipping) {
                int hit = nextLiteral(haystack, start, next);
                if (hit == haystack.length()) {
                    break;
                }
                start = text.lastIndexOf(separator, hit - 1) + 1;
            }
            int end = text.indexOf(separator, start);
            end = end < 0 ? text.length() : end;
            int to = end > start && text.charAt(end - 1) == '\r' ? end - 1 : end;
            int matchEnd = matcher.endOfMatch(text, start, to);
            if (matchEnd >= 0) {
                for (; counted < start; number++) {
                    counted = text.indexOf(separator, counted) + 1;
                }
                found.add(new FileMatches.Line(number, start, to, matchEnd));
            }
            start = end + 1;
        }
        return found;
    }

    private int nextLiteral(String haystack, int from, int[] next) {
        int first = haystack.length();
        for (int at = 0; at < literals.length; at++) {
            if (next[at] < from) {
                int found = haystack.indexOf(literals[at], from);
                next[at] = found < 0 ? haystack.length() : found;
            }
            first = Math.min(first, next[at]);
        }
        return first;
    }

    private static String withoutCase(String text) {
        byte[] bytes = text.getBytes(ISO_8859_1);
        for (int at = 0; at < bytes.length; at++) {
            bytes[at] |= CASE_BIT;
        }
        return new String(bytes, ISO_8859_1);
    }
}
