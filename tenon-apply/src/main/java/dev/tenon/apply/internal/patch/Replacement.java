package dev.tenon.apply.internal.patch;

import dev.tenon.apply.internal.text.Draft;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.internal.Indent;
import dev.tenon.source.internal.Lines;
import java.util.ArrayList;
import java.util.List;

/** Replaces one text by another: where it stands exactly, else where it does but for line ends, indentation and quotes. */
public final class Replacement {
    private final Listing file;
    private final String text;
    private final String oldText;
    private final String newText;

    private record Span(int from, int to) {}

    /** A text without what tolerant matching ignores, and where each of its characters came from. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or shared.
    private record Folded(String text, int[] offsets) {}

    public Replacement(Listing file, String oldText, String newText) {
        this.file = file;
        this.text = file.lines().text();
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
        List<Span> spans = find(text, oldText, !all);
        boolean exact = !spans.isEmpty();
        spans = exact ? spans : findLoosely(oldText, !all);
        if (isAlreadyThere(spans, exact)) {
            return new Refusal(
                    Refusal.Kind.UNCHANGED, "The edit is already there: the file has newText. Nothing was changed.");
        }
        if (spans.isEmpty()) {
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
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (Span span : spans) {
            result.append(text, done, span.from()).append(exact ? newText : fitted(span));
            done = span.to();
        }
        Draft draft =
                Draft.of(file.lines(), result.append(text, done, text.length()).toString());
        return exact
                ? draft
                : draft.note(
                        "The match was tolerant: oldText differs from the file in line ends, indentation or quote style.");
    }

    /** Returns the character that stands for all quotes, or for all spaces, or else the character itself. */
    static char plain(char c) {
        return switch (c) {
            case '\'', '\u2018', '\u2019', '\u201C', '\u201D', '\u201E' -> '"';
            case '\u00A0' -> ' ';
            default -> c;
        };
    }

    /** Where the new text contains the old, the old is still found after the edit, inside the new. */
    private boolean isAlreadyThere(List<Span> spans, boolean exact) {
        boolean telling = newText.chars().anyMatch(Character::isLetterOrDigit);
        if (!telling || spans.size() > 1 || (spans.size() == 1 && !(exact && newText.contains(oldText)))) {
            return false;
        }
        if (spans.isEmpty()) {
            return findLoosely(newText, true).size() == 1;
        }
        return text.startsWith(newText, spans.get(0).from() - newText.indexOf(oldText));
    }

    private static List<Span> find(String text, String wanted, boolean overlapping) {
        List<Span> spans = new ArrayList<>();
        int at = wanted.isEmpty() ? -1 : text.indexOf(wanted);
        while (at >= 0) {
            spans.add(new Span(at, at + wanted.length()));
            // Only the first overlap is sought: it shows that there is more than one match.
            at = text.indexOf(wanted, at + (overlapping && spans.size() == 1 ? 1 : wanted.length()));
        }
        return spans;
    }

    /** White space at the ends of the wanted text only says that the match starts or ends a line. */
    private List<Span> findLoosely(String wanted, boolean overlapping) {
        Folded folded = fold(text);
        boolean startsLine = wanted.matches("(?s)(?:\\r?\\n|\\t|  ).*");
        boolean endsLine = wanted.substring(wanted.stripTrailing().length()).contains("\n");
        return find(folded.text(), fold(wanted.strip()).text(), overlapping).stream()
                .filter(span -> !startsLine || span.from() == 0 || folded.text().charAt(span.from() - 1) == '\n')
                .filter(span -> !endsLine
                        || span.to() == folded.text().length()
                        || folded.text().charAt(span.to()) == '\n')
                .map(span ->
                        widened(new Span(folded.offsets()[span.from()], folded.offsets()[span.to() - 1] + 1), wanted))
                .toList();
    }

    /** Takes in the indentation before a match, and the white space that the wanted text has at its ends. */
    private Span widened(Span span, String wanted) {
        Lines lines = file.lines();
        int first = lines.lineAt(span.from());
        int last = lines.lineAt(span.to() - 1);
        String leading =
                wanted.substring(0, wanted.length() - wanted.stripLeading().length());
        String trailing = wanted.substring(wanted.stripTrailing().length());
        int from = text.substring(lines.start(first), span.from()).isBlank() ? lines.start(first) : span.from();
        int to = span.to();
        for (long breaks = leading.chars().filter(c -> c == '\n').count();
                breaks > 0 && first > 0 && (from == lines.start(first));
                breaks--) {
            first--;
            from = lines.start(first) + lines.get(first).stripTrailing().length();
        }
        for (long breaks = trailing.chars().filter(c -> c == '\n').count();
                breaks > 0
                        && last < lines.size()
                        && text.substring(to, lines.start(last + 1)).isBlank();
                breaks--) {
            to = lines.start(++last);
        }
        boolean spaceBefore = from == span.from() && leading.equals(" ") && from > 0 && text.charAt(from - 1) == ' ';
        boolean spaceAfter = to == span.to() && trailing.equals(" ") && text.startsWith(" ", to);
        return new Span(from - (spaceBefore ? 1 : 0), to + (spaceAfter ? 1 : 0));
    }

    private static Folded fold(String text) {
        Lines lines = Lines.of(text);
        StringBuilder folded = new StringBuilder(text.length());
        int[] offsets = new int[text.length() + 1];
        for (int line = 0; line < lines.size(); line++) {
            String content = lines.get(line);
            int end = content.stripTrailing().length();
            for (int at = Indent.length(content); at < end; at++) {
                offsets[folded.length()] = lines.start(line) + at;
                folded.append(plain(content.charAt(at)));
            }
            if (line + 1 < lines.size()) {
                offsets[folded.length()] = lines.start(line) + content.length();
                folded.append('\n');
            }
        }
        return new Folded(folded.toString(), offsets);
    }

    /** Returns the new text for a loose match: indented as the file is, and with the file's own unchanged lines. */
    private String fitted(Span span) {
        List<String> olds = split(oldText);
        List<String> found = split(text.substring(span.from(), span.to()));
        boolean startsLine = file.lines().start(file.lines().lineAt(span.from())) == span.from();
        IndentMap indents = new IndentMap(file.usesTabs());
        boolean paired = olds.size() == found.size();
        // A first line without indentation may simply have been copied from its first word on.
        boolean bareStart = Indent.length(olds.get(0)) == 0
                && olds.size() > 1
                && paired
                && found.get(olds.size() - 1).equals(olds.get(olds.size() - 1));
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
                fitted.add((startsLine ? found.get(0).substring(0, Indent.length(found.get(0))) : "") + line.text());
            } else if (line.sign() != PatchHunk.Sign.REMOVED) {
                fitted.add(indents.apply(line.text()));
            }
            old += line.sign() == PatchHunk.Sign.ADDED ? 0 : 1;
        }
        return String.join(file.lines().endingNear(file.lines().lineAt(span.from())), fitted);
    }

    private static List<String> split(String text) {
        return List.of(text.split("\r\n|\r|\n", -1));
    }
}
