package dev.tenon.apply.internal.patch;

import dev.tenon.apply.diff.LineDiff;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One change of a patch.
 *
 * @param line where the patch says that it starts, from 0; -1 if it does not say
 * @param scopes texts of lines above it, outermost first, that tell where it belongs
 */
public record PatchHunk(List<Line> lines, Format format, int line, List<String> scopes, End end) {
    /** What a hunk says of the end of the file. */
    public enum End {
        UNSAID,
        OF_FILE,
        GAINS_LINE_END,
        LOSES_LINE_END
    }

    /** What becomes of a line. */
    public enum Sign {
        CONTEXT,
        REMOVED,
        ADDED
    }

    /** A line without its sign. */
    public record Line(Sign sign, String text) {}

    /** Returns the hunk that turns some lines into others. Lines that are in both become context. */
    public static PatchHunk replacing(List<String> olds, List<String> news) {
        List<Line> lines = new ArrayList<>();
        int done = 0;
        for (LineDiff.Change change : LineDiff.between(olds, news)) {
            olds.subList(done, change.oldFrom()).forEach(text -> lines.add(new Line(Sign.CONTEXT, text)));
            olds.subList(change.oldFrom(), change.oldTo()).forEach(text -> lines.add(new Line(Sign.REMOVED, text)));
            news.subList(change.newFrom(), change.newTo()).forEach(text -> lines.add(new Line(Sign.ADDED, text)));
            done = change.oldTo();
        }
        olds.subList(done, olds.size()).forEach(text -> lines.add(new Line(Sign.CONTEXT, text)));
        return new PatchHunk(lines, Format.SEARCH_REPLACE, -1, List.of(), End.UNSAID);
    }

    /** Tells whether it adds or removes a line. */
    public boolean changes() {
        return lines.stream().anyMatch(row -> row.sign() != Sign.CONTEXT);
    }

    PatchHunk map(UnaryOperator<String> text) {
        List<Line> mapped = lines.stream()
                .map(row -> new Line(row.sign(), text.apply(row.text())))
                .toList();
        return new PatchHunk(mapped, format, line, scopes, end);
    }

    boolean atEnd() {
        return end == End.OF_FILE;
    }

    static boolean hasWords(String text) {
        return text.chars().anyMatch(Character::isLetterOrDigit);
    }

    /** Returns the lines as the file has them before the change. */
    List<String> before() {
        return without(Sign.ADDED);
    }

    /** Returns the lines as the file has them after the change. */
    List<String> after() {
        return without(Sign.REMOVED);
    }

    private List<String> without(Sign sign) {
        return lines.stream()
                .filter(line -> line.sign() != sign)
                .map(Line::text)
                .toList();
    }
}
