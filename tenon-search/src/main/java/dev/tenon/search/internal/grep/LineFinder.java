package dev.tenon.search.internal.grep;

import dev.tenon.search.internal.regex.CharacterRun;
import dev.tenon.search.internal.regex.LineMatcher;
import dev.tenon.search.internal.regex.Regex;
import dev.tenon.search.results.FileMatches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the matching lines of a text. Only lines with a literal of the pattern are matched. One instance serves one thread. */
final class LineFinder {
    /** With more literals than this, matching every line is as fast. */
    private static final int MAX_LITERALS = 8;

    private final LineMatcher matcher;
    private final boolean anyCase;
    private final LiteralFinder[] literals;
    private final Optional<CharacterRun> run;

    LineFinder(Regex regex) {
        matcher = regex.matcher();
        anyCase = regex.needsAnyCase();
        literals = regex.needs().stream()
                .filter(texts ->
                        !anyCase || texts.stream().flatMapToInt(String::chars).allMatch(c -> c < 128))
                .map(texts -> texts.stream()
                        .map(text -> anyCase ? text.toLowerCase(Locale.ROOT) : text)
                        .distinct()
                        .toList())
                .filter(texts -> texts.size() <= MAX_LITERALS)
                .findFirst()
                .orElse(List.of())
                .stream()
                .map(text -> new LiteralFinder(text, anyCase))
                .toArray(LiteralFinder[]::new);
        run = literals.length > 0 ? Optional.empty() : Optional.of(regex.run()).filter(CharacterRun::isSelective);
    }

    /** Returns the first matching lines of a text. */
    List<FileMatches.Line> find(NumberedText numbered, int most) {
        String text = numbered.text;
        // These two are the only characters outside ASCII that have a case inside it.
        boolean byLiterals =
                literals.length > 0 && !(anyCase && (text.indexOf('\u212A') >= 0 || text.indexOf('\u017F') >= 0));
        int[] next = new int[literals.length];
        Arrays.fill(next, -1);
        List<FileMatches.Line> found = new ArrayList<>();
        FileMatches.Line last = new FileMatches.Line(0, 0, 0, 0);
        for (int start = 0; start < text.length() && found.size() < most; ) {
            if (byLiterals || run.isPresent()) {
                int hit = byLiterals
                        ? nextLiteral(text, start, next)
                        : run.orElseThrow().next(text, start);
                if (hit == text.length()) {
                    break;
                }
                start = text.lastIndexOf(numbered.separator, hit - 1) + 1;
            }
            int end = text.indexOf(numbered.separator, start);
            end = end < 0 ? text.length() : end;
            int to = end > start && text.charAt(end - 1) == '\r' ? end - 1 : end;
            int matchEnd = matcher.endOfMatch(text, start, to);
            if (matchEnd >= 0) {
                last = new FileMatches.Line(numbered.lineAt(start, last.from(), last.number()), start, to, matchEnd);
                found.add(last);
            }
            start = end + 1;
        }
        return found;
    }

    private int nextLiteral(String text, int from, int[] next) {
        int first = text.length();
        for (int at = 0; at < literals.length; at++) {
            next[at] = next[at] < from ? literals[at].next(text, from) : next[at];
            first = Math.min(first, next[at]);
        }
        return first;
    }
}
