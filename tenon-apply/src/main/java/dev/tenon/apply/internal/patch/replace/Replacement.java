package dev.tenon.apply.internal.patch.replace;

import dev.tenon.apply.internal.patch.IndentMap;
import dev.tenon.apply.internal.patch.NearestText;
import dev.tenon.apply.internal.patch.PatchHunk;
import dev.tenon.apply.internal.patch.replace.TextSearch.Span;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.text.Indent;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Replaces one text by another: where it stands but for line ends, else where it does but for indentation and quotes. */
public final class Replacement {
    private final IndexedFile file;
    private final String text;
    private final TextSearch search;
    private final String oldText;
    private final String newText;

    public Replacement(IndexedFile file, String oldText, String newText) {
        this.file = file;
        this.text = file.lines().text();
        this.search = new TextSearch(file.lines());
        this.oldText = oldText;
        this.newText = newText;
    }

    /** Replaces the one match, or with {@code all} every match. */
    public Outcome apply(boolean all) {
        if (oldText.isEmpty()) {
            return new Refusal(
                    Refusal.Kind.INVALID, "oldText is empty. Give the text to replace, or use write for a new file.");
        }
        if (oldText.equals(newText)) {
            return new Refusal(Refusal.Kind.INVALID, "oldText and newText are the same, so nothing would change.");
        }
        boolean converts = convertsLineEnds();
        List<Span> spans =
                converts && oldText.contains("\r") ? TextSearch.find(text, oldText, !all) : search.exact(oldText, !all);
        boolean exact = !spans.isEmpty();
        spans = exact || converts ? spans : search.loose(oldText, !all);
        Optional<Span> made =
                converts ? Optional.empty() : new RepeatedEdit(file.lines(), oldText, newText).find(spans, exact);
        if (made.isPresent()) {
            return new Refusal(
                    Refusal.Kind.UNCHANGED,
                    "The edit is already there: the file has newText at line "
                            + (file.lines().lineAt(made.get().from()) + 1) + ". Nothing was changed.");
        }
        if (spans.isEmpty() && !(converts && oldText.isBlank())) {
            return NearestText.refusal("oldText is not in the file.", Lines.of(oldText), file);
        }
        if (spans.size() > 1 && !all) {
            return new Refusal(
                    Refusal.Kind.AMBIGUOUS,
                    "oldText is in the file " + spans.size() + " times, at "
                            + Refusal.lines(spans.stream()
                                    .map(span -> file.lines().lineAt(span.from()))
                                    .distinct()
                                    .toList())
                            + ". Add text that stands next to only one of them, or set replaceAll.");
        }
        if ((long) spans.size() * newText.length() > 64L << 20) {
            return new Refusal(
                    Refusal.Kind.TOO_LARGE, "Replacing all " + spans.size() + " matches would add more than 64 MB.");
        }
        if (converts) {
            return converted(spans);
        }
        String literal = literal();
        MergedText draft = MergedText.of(file.lines(), replaced(spans, span -> exact ? literal : fitted(span)));
        if (draft.text().equals(text)) {
            return new Refusal(
                    Refusal.Kind.UNCHANGED,
                    "The edit changes nothing: where oldText matches, the file reads as newText but for line ends or"
                            + " indentation. To change those, copy oldText exactly from the file.");
        }
        return exact
                ? draft
                : draft.note("The match was tolerant: oldText differs from the file in white space or quote style.");
    }

    /** A line end is written as it is given only when it is all that the edit changes. */
    private boolean convertsLineEnds() {
        return oldText.replace("\r", "").equals(newText.replace("\r", ""))
                || split(oldText).equals(split(newText));
    }

    private Outcome converted(List<Span> spans) {
        Lines result = Lines.of(replaced(spans, span -> newText));
        return result.text().equals(text)
                ? new Refusal(Refusal.Kind.UNCHANGED, "The file already has these line ends. Nothing was changed.")
                : new MergedText(result).keep(0, result.size()).note("Only line ends were changed.");
    }

    private String replaced(List<Span> spans, Function<Span, String> replacement) {
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (Span span : spans) {
            result.append(text, done, span.from()).append(replacement.apply(span));
            done = span.to();
        }
        return result.append(text, done, text.length()).toString();
    }

    /** In a file whose lines end in a lone CR, one LF would turn all the others into text. */
    private String literal() {
        return file.lines().endingNear(0).equals("\r") ? String.join("\r", split(newText)) : newText;
    }

    /**
     * Tells whether the old text was copied from its first word on, and not moved to the margin as a whole. Then the new
     * text's further lines are indented as they are meant to be in the file, as for an exact match.
     */
    private static boolean startsBare(List<String> olds, List<String> found) {
        int last = olds.size() - 1;
        while (last > 0 && olds.get(last).isBlank()) {
            last--;
        }
        return Indent.length(olds.get(0)) == 0
                && (last == 0
                        || (olds.size() == found.size()
                                && Indent.width(olds.get(last)) == Indent.width(found.get(last))));
    }

    /** Returns the new text for a loose match: indented as the file is, and with the file's own unchanged lines. */
    private String fitted(Span span) {
        List<String> olds = split(oldText);
        List<String> found = split(text.substring(span.from(), span.to()));
        boolean startsLine = file.lines().start(file.lines().lineAt(span.from())) == span.from();
        IndentMap indents = new IndentMap(file.usesTabs());
        boolean paired = olds.size() == found.size();
        boolean bareStart = startsBare(olds, found);
        if (bareStart && startsLine) {
            indents.learn(" ".repeat(Indent.width(found.get(0))) + olds.get(0), found.get(0));
        }
        for (int at = startsLine && !bareStart ? 0 : 1;
                at < Math.min(olds.size(), found.size()) && (paired || at == 0);
                at++) {
            indents.learn(olds.get(at), found.get(at));
        }
        List<String> fitted = new ArrayList<>();
        int old = 0;
        for (PatchHunk.Line line : PatchHunk.replacing(olds, split(newText)).lines()) {
            if (line.sign() == PatchHunk.Sign.CONTEXT && paired) {
                fitted.add(found.get(old));
            } else if (line.sign() != PatchHunk.Sign.REMOVED && fitted.isEmpty() && (!startsLine || bareStart)) {
                fitted.add((startsLine && !line.text().isEmpty()
                                ? found.get(0).substring(0, Indent.length(found.get(0)))
                                : "")
                        + line.text());
            } else if (line.sign() != PatchHunk.Sign.REMOVED) {
                fitted.add(indents.apply(line.text()));
            }
            old += line.sign() == PatchHunk.Sign.ADDED ? 0 : 1;
        }
        // The old text's last line end matched the end of a file that has none, so the new text's does too.
        boolean openEnd = span.to() == text.length()
                && file.lines().ending(file.lines().size() - 1).isEmpty();
        if (openEnd && oldText.endsWith("\n") && newText.endsWith("\n")) {
            fitted.remove(fitted.size() - 1);
        }
        return String.join(file.lines().endingNear(file.lines().lineAt(span.from())), fitted);
    }

    private static List<String> split(String text) {
        return List.of(text.split("\r\n|\r|\n", -1));
    }
}
