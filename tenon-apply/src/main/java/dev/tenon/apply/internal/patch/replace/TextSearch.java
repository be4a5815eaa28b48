package dev.tenon.apply.internal.patch.replace;

import dev.tenon.apply.internal.words.Names;
import dev.tenon.source.text.Indent;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.List;

/** Finds a text in a file, in linear time. With {@code overlapping}, a second match may start within the first. */
final class TextSearch {
    private final Lines lines;
    private final String text;

    /** Characters of the file, from {@code from} up to but not including {@code to}. */
    record Span(int from, int to) {}

    /** A text without what tolerant matching ignores, and where each of its characters came from. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or shared.
    private record Folded(String text, int[] offsets) {}

    TextSearch(Lines lines) {
        this.lines = lines;
        this.text = lines.text();
    }

    /** Finds a text character for character, by Knuth, Morris and Pratt; {@code indexOf} is quadratic on repetitive text. */
    static List<Span> find(String text, String wanted, boolean overlapping) {
        int[] borders = new int[wanted.length() + 1];
        for (int at = 1; at < wanted.length(); at++) {
            borders[at + 1] = advance(wanted, borders, borders[at], wanted.charAt(at));
        }
        List<Span> spans = new ArrayList<>();
        int matched = 0;
        for (int at = 0; at < text.length() && !wanted.isEmpty(); at++) {
            matched = advance(wanted, borders, matched, text.charAt(at));
            if (matched == wanted.length()) {
                spans.add(new Span(at + 1 - matched, at + 1));
                // Only the first overlap is sought: it shows that there is more than one match.
                matched = overlapping && spans.size() == 1 ? borders[matched] : 0;
            }
        }
        return spans;
    }

    private static int advance(String wanted, int[] borders, int matched, char next) {
        int length = matched;
        while (length > 0 && wanted.charAt(length) != next) {
            length = borders[length];
        }
        return wanted.charAt(length) == next ? length + 1 : 0;
    }

    /** Any line end matches any other, and a match never parts a CR from its LF. */
    List<Span> exact(String wanted, boolean overlapping) {
        String sought = wanted.replace("\r\n", "\n");
        if (text.indexOf('\r') < 0) {
            return find(text, sought, overlapping);
        }
        Lines plain = Lines.of(
                String.join("\n", lines) + (lines.ending(lines.size() - 1).isEmpty() ? "" : "\n"));
        return find(plain.text(), sought, overlapping).stream()
                .map(span -> new Span(inFile(plain, span.from()), inFile(plain, span.to())))
                .toList();
    }

    private int inFile(Lines plain, int offset) {
        int line = plain.lineAt(offset);
        return offset == plain.text().length() ? text.length() : lines.start(line) + offset - plain.start(line);
    }

    /** White space at the ends of the wanted text only says that the match starts or ends a line. */
    List<Span> loose(String wanted, boolean overlapping) {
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
                folded.append(Names.plain(content.charAt(at)));
            }
            if (line + 1 < lines.size()) {
                offsets[folded.length()] = lines.start(line) + content.length();
                folded.append('\n');
            }
        }
        return new Folded(folded.toString(), offsets);
    }
}
