package dev.tenon.apply.edits;

import dev.tenon.apply.MergeResult;
import dev.tenon.apply.internal.MergeEngine;
import dev.tenon.apply.internal.text.ConflictMarkers;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Every way in which Tenon's tools make a new text from an old one. The methods are pure functions, and a path only
 * tells the language.
 */
public final class TextEdits {
    /** The most characters that a file or an edit can have. */
    public static final int MAX_LENGTH = MergeEngine.MAX_TEXT_SIZE;

    /** Larger files take too long to outline. */
    private static final int MAX_OUTLINED_LENGTH = 2 << 20;

    /** Where code goes in relation to a named definition. The constants are spelt as a call gives them. */
    public enum Where {
        replace,
        before,
        after,
        append
    }

    private TextEdits() {}

    /** Merges an edit of any format. */
    public static EditOutcome merge(String path, String original, String update, String instruction) {
        return outcomeOf(MergeEngine.merge(path, original, update, instruction));
    }

    /** Tells whether an edit goes by a name. Some models fill in every argument, so {@code replace} alone means nothing. */
    public static boolean isBySymbol(String symbol, Where where) {
        return !symbol.isBlank() || where != Where.replace;
    }

    /** Puts code at a named definition, or merges it as any edit if it {@linkplain #isBySymbol names none}. */
    public static EditOutcome merge(
            String path, String original, String update, String instruction, String symbol, Where where) {
        return isBySymbol(symbol, where)
                ? outcomeOf(new SymbolEdit(path, original, update, instruction).at(symbol.strip(), where))
                : merge(path, original, update, instruction);
    }

    /**
     * Merges an edit into the lines from {@code from} up to but not including {@code to} alone, since the rest of the
     * file often has lines like them. An edit that changes nothing is no error here.
     */
    public static EditOutcome mergeRegion(String path, Lines file, int from, int to, String update) {
        Outcome outcome = MergeEngine.merge(path, file.text(from, to), update, "");
        if (outcome instanceof Refusal refusal) {
            return refusal.kind() == Refusal.Kind.UNCHANGED
                    ? new EditOutcome.Applied(file.text(), List.of())
                    : outcomeOf(refusal);
        }
        return outcomeOf(
                to - from == file.size()
                        ? outcome
                        : MergedText.of(
                                file,
                                Stream.of(
                                                file.subList(0, from),
                                                Lines.of(((MergedText) outcome).text()),
                                                file.subList(to, file.size()))
                                        .flatMap(List::stream)
                                        .toList()));
    }

    /** Replaces a text by another, literally. */
    public static EditOutcome replace(String path, String original, String oldText, String newText, boolean all) {
        return outcomeOf(MergeEngine.replace(path, original, oldText, newText, all));
    }

    /** Takes a whole new text for a file, unless a marker in it stands for code that would be lost. */
    public static EditOutcome overwrite(String path, String original, String content) {
        return outcomeOf(MergeEngine.overwrite(path, original, content));
    }

    /** Takes the file that an apply model merged, if it is the original with the edit and nothing else. */
    public static EditOutcome checkModelAnswer(
            String path, String original, String update, String instruction, String answer) {
        return outcomeOf(MergeEngine.checkModelMerge(path, original, update, instruction, answer));
    }

    /** Returns the names of the outermost definitions that one text of a file has more often than the next. */
    public static List<String> removedDefinitions(String path, String before, String after) {
        if (before.length() > MAX_OUTLINED_LENGTH || after.length() > MAX_OUTLINED_LENGTH) {
            return List.of();
        }
        Map<String, Integer> left = new HashMap<>();
        Outline.of(Lines.of(after), Language.of(path)).forEach(kept -> left.merge(kept.name(), 1, Integer::sum));
        List<String> names = new ArrayList<>();
        int reported = 0;
        for (Outline.Definition old : Outline.of(Lines.of(before), Language.of(path))) {
            if (left.merge(old.name(), -1, Integer::sum) < 0 && old.head() >= reported) {
                names.add(old.name());
                reported = old.to();
            }
        }
        return names;
    }

    /** Returns the lines, counted from 0, at which a merge conflict starts or a stray one ends. */
    public static List<Integer> conflictLines(String text) {
        Lines lines = Lines.of(text.contains("<<<<<<<") || text.contains(">>>>>>>") ? text : "");
        List<Integer> found = new ArrayList<>();
        boolean open = false;
        for (int line = 0; line < lines.size(); line++) {
            boolean starts = ConflictMarkers.starts(lines.get(line));
            boolean ends = ConflictMarkers.ends(lines.get(line));
            if (starts || (ends && !open)) {
                found.add(line);
            }
            open = starts || (open && !ends);
        }
        return found;
    }

    static EditOutcome outcomeOf(Outcome outcome) {
        return outcome instanceof Refusal refusal
                ? new EditOutcome.Refused(
                        MergeResult.Reason.valueOf(refusal.kind().name()),
                        refusal.message(),
                        refusal.choices().stream().map(TextEdits::applied).toList())
                : applied((MergedText) outcome);
    }

    private static EditOutcome.Applied applied(MergedText draft) {
        return new EditOutcome.Applied(draft.text(), draft.notes());
    }
}
