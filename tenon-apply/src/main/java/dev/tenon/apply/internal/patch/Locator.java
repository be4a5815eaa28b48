package dev.tenon.apply.internal.patch;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.words.Names;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the lines of a hunk in a text: exactly, else whatever their spacing and quotes, else by alignment. */
final class Locator {
    /** A line number may be off by this much and still choose among matches, if no other match is near. */
    private static final int NEAR = 5;

    /** A context line that was copied carelessly is at least this much like its line. */
    private static final double SIMILAR = 0.3;

    private static final int MAX_PLACES = 1000;

    private final List<String> lines;
    private final Language language;

    /**
     * The places where some lines stand. Each has, for each of those lines, a line of the text, or -1 for a blank line
     * that the text lacks.
     */
    record Found(List<int[]> places, boolean exact) {}

    Locator(List<String> lines, Language language) {
        this.lines = lines;
        this.language = language;
    }

    /** Returns a line without what tolerant matching ignores. */
    static String loose(String line) {
        StringBuilder loose = new StringBuilder(line.length());
        line.strip().chars().forEach(c -> loose.append(Names.plain((char) c)));
        return loose.toString();
    }

    Found find(List<String> wanted) {
        List<int[]> exact = occurrences(lines, wanted).stream()
                .map(start -> IntStream.range(start, start + wanted.size()).toArray())
                .toList();
        if (!exact.isEmpty()) {
            return new Found(exact, true);
        }
        int[] filled = IntStream.range(0, lines.size())
                .filter(line -> !lines.get(line).isBlank())
                .toArray();
        List<String> looseWanted = wanted.stream()
                .filter(line -> !line.isBlank())
                .map(Locator::loose)
                .toList();
        List<int[]> places =
                occurrences(
                                Arrays.stream(filled)
                                        .mapToObj(line -> loose(lines.get(line)))
                                        .toList(),
                                looseWanted)
                        .stream()
                        .map(start -> withBlanks(wanted, Arrays.copyOfRange(filled, start, start + looseWanted.size())))
                        .toList();
        return new Found(places, false);
    }

    /** Narrows matches down by what else the patch says of the place. */
    List<int[]> narrow(List<int[]> places, PatchHunk hunk, int expected) {
        List<int[]> left = places;
        if (hunk.atEnd()) {
            left = left.subList(left.size() - 1, left.size());
        }
        int scope = Scope.lineOf(hunk.scopes(), lines);
        if (scope >= 0 && left.size() > 1) {
            int end = Layout.of(lines, language).end(scope);
            List<int[]> inside = left.stream()
                    .filter(place -> first(place) >= scope && first(place) <= end)
                    .toList();
            left = inside.isEmpty() ? left : inside;
        }
        List<int[]> exactly =
                left.stream().filter(place -> first(place) == expected).toList();
        List<int[]> near = left.stream()
                .filter(place -> Math.abs(first(place) - expected) <= NEAR)
                .toList();
        return expected < 0 ? left : exactly.size() == 1 ? exactly : near.size() == 1 ? near : left;
    }

    /** Finds a hunk whose context was copied carelessly. The lines that it removes must still be there, together. */
    Optional<int[]> align(PatchHunk hunk) {
        List<PatchHunk.Line> old = hunk.lines().stream()
                .filter(line ->
                        line.sign() != PatchHunk.Sign.ADDED && !line.text().isBlank())
                .toList();
        IndexedFile file = new IndexedFile(String.join("\n", lines), language);
        int[] starts = IntStream.range(0, old.size())
                .flatMap(at -> Arrays.stream(file.placesOf(old.get(at).text())).map(index -> index - at))
                .filter(start -> start >= 0 && start + old.size() <= file.size())
                .distinct()
                .limit(MAX_PLACES)
                .filter(start -> fits(old, file, start))
                .limit(2)
                .toArray();
        return starts.length != 1
                ? Optional.empty()
                : Optional.of(withBlanks(
                        hunk.before(),
                        IntStream.range(starts[0], starts[0] + old.size())
                                .map(file::line)
                                .toArray()));
    }

    /** More than half of the lines must be there as they are, and the others be context that is much like the file's. */
    private static boolean fits(List<PatchHunk.Line> old, IndexedFile file, int start) {
        int equal = 0;
        for (int at = 0; at < old.size(); at++) {
            String text = old.get(at).text();
            int index = start + at;
            if (loose(text).equals(loose(file.text(index)))) {
                equal++;
            } else if (old.get(at).sign() == PatchHunk.Sign.REMOVED
                    || definesAnother(file, index, text)
                    || (file.keyIdOf(text) != file.keyId(index)
                            && file.vocabulary()
                                            .bagOf(text)
                                            .similarity(file.vocabulary().bag(index))
                                    < SIMILAR)) {
                return false;
            }
        }
        return equal * 2 > old.size();
    }

    /** However alike two definitions are, a context line with another name means another one. */
    private static boolean definesAnother(IndexedFile file, int index, String wanted) {
        return file.declarations()
                .definitionAt(index)
                .filter(definition -> !Names.occurs(definition.name(), wanted))
                .isPresent();
    }

    static int last(int[] place) {
        return Arrays.stream(place).max().orElse(0);
    }

    static int first(int[] place) {
        return Arrays.stream(place).filter(line -> line >= 0).findFirst().orElse(0);
    }

    /** Given the lines of the wanted lines that are not blank, finds those of the blank ones. */
    private int[] withBlanks(List<String> wanted, int[] filled) {
        int[] place = new int[wanted.size()];
        int last = -1;
        for (int at = 0, next = 0; at < place.length; at++) {
            boolean blankFollows =
                    last >= 0 && last + 1 < lines.size() && lines.get(last + 1).isBlank();
            place[at] = !wanted.get(at).isBlank() ? filled[next++] : blankFollows ? last + 1 : -1;
            last = Math.max(last, place[at]);
        }
        return place;
    }

    /** Knuth-Morris-Pratt, so that a file of equal lines costs no more than any other. */
    private static List<Integer> occurrences(List<String> text, List<String> wanted) {
        int[] fallback = new int[wanted.size() + 1];
        for (int at = 1, matched = 0; at < wanted.size(); at++) {
            matched = advance(wanted, fallback, matched, wanted.get(at));
            fallback[at + 1] = matched;
        }
        List<Integer> starts = new ArrayList<>();
        for (int at = 0, matched = 0; at < text.size() && !wanted.isEmpty(); at++) {
            matched = advance(wanted, fallback, matched == wanted.size() ? fallback[matched] : matched, text.get(at));
            // Each match takes memory for all its lines; far fewer than this already make a hunk ambiguous.
            if (matched == wanted.size() && (long) starts.size() * wanted.size() < 5_000_000) {
                starts.add(at + 1 - matched);
            }
        }
        return starts;
    }

    private static int advance(List<String> wanted, int[] fallback, int matched, String next) {
        int length = matched;
        while (length > 0 && !wanted.get(length).equals(next)) {
            length = fallback[length];
        }
        return wanted.get(length).equals(next) ? length + 1 : 0;
    }
}
