package dev.tenon.apply.internal.patch.read;

import dev.tenon.apply.internal.patch.FilePatch.Action;
import dev.tenon.apply.internal.patch.Format;
import dev.tenon.apply.internal.patch.PatchHunk;
import dev.tenon.apply.internal.patch.PatchHunk.End;
import dev.tenon.apply.internal.patch.PatchHunk.Line;
import dev.tenon.apply.internal.patch.PatchHunk.Sign;
import dev.tenon.apply.internal.text.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one hunk of a diff or an envelope. Models miscount, so the counts in its header only settle doubts. */
final class HunkReader {
    static final Pattern HEADER = Pattern.compile(
            "@@(?: -(\\d{1,9})(?:,(\\d{1,9}))? \\+\\d+(?:,(\\d{1,9}))? ?@@| ?[.…]+ ?@@)? ?(.*?)(?: ?@@)?");

    private static final String BOM = "\uFEFF";

    private final Format format;
    private final List<String> rows = new ArrayList<>();
    private final List<String> scopes = new ArrayList<>();
    private int line = -1;
    private boolean counted;
    private int oldLeft;
    private int newLeft;
    private boolean oldIsOpen;
    private boolean newIsOpen;
    private boolean atEnd;

    /** The row at which sentences after the diff start; -1 if none do. */
    private int talk = -1;

    HunkReader(Format format) {
        this.format = format;
    }

    /** Takes a match of {@link #HEADER}. */
    void head(Matcher header) {
        if (header.group(1) != null) {
            counted = true;
            oldLeft = countOf(header.group(2));
            newLeft = countOf(header.group(3));
            // A hunk without old lines names the line after which it goes.
            line = Integer.parseInt(header.group(1)) - (oldLeft == 0 ? 0 : 1);
        }
        if (!header.group(4).isBlank()) {
            scopes.add(header.group(4).replace(BOM, "").strip());
        }
    }

    void add(String row) {
        Sign sign = signOf(row);
        if (row.startsWith("\\ No newline")) {
            Sign above = rows.isEmpty() ? Sign.CONTEXT : signOf(rows.get(rows.size() - 1));
            oldIsOpen |= above != Sign.ADDED;
            newIsOpen |= above != Sign.REMOVED;
            return;
        }
        if (sign != Sign.CONTEXT) {
            talk = -1;
        } else if (talk < 0
                && format == Format.UNIFIED_DIFF
                && !row.startsWith(" ")
                && SurroundingProse.isSentence(row)) {
            boolean apart = !rows.isEmpty() && rows.get(rows.size() - 1).isEmpty();
            talk = apart || (counted && oldLeft == 0 && newLeft == 0) ? rows.size() : -1;
        }
        rows.add(row);
        oldLeft -= sign == Sign.ADDED ? 0 : 1;
        newLeft -= sign == Sign.REMOVED ? 0 : 1;
    }

    void endsFile() {
        atEnd = true;
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Tells whether the header announced more old and new lines than have come. */
    boolean expectsMore() {
        return counted && oldLeft > 0 && newLeft > 0;
    }

    /** Checks the hunk with which the text ends for signs that it was cut off, and returns the flaw if it surely was. */
    Optional<String> checkLast(Section section) {
        Sign last = rows.isEmpty() ? Sign.CONTEXT : signOf(rows.get(rows.size() - 1));
        if (!counted || newLeft <= 0 || last == Sign.CONTEXT) {
            return Optional.empty();
        }
        if (last == Sign.REMOVED && oldLeft == 0) {
            return Optional.of("The last hunk ends after its removed lines, but its header announces more new lines,"
                    + " so it may have been cut off. Send it whole, or correct the header.");
        }
        section.note("The last hunk has fewer lines than its header says; check that it was not cut off.");
        return Optional.empty();
    }

    /** Adds the hunk to its file, and returns what makes it unusable, if anything. */
    Optional<String> addTo(Section section) {
        int size = talk < 0 ? rows.size() : talk;
        while (size > 0 && (rows.get(size - 1).isEmpty() || rows.get(size - 1).equals(" "))) {
            size--;
        }
        List<String> body = rows.subList(0, size);
        if (body.stream().anyMatch(row -> row.endsWith("\r"))) {
            section.useCrlf();
        }
        boolean adds = section.action() == Action.ADD;
        boolean signed = body.stream().anyMatch(row -> row.startsWith("+"));
        Optional<String> stray = body.stream()
                .filter(row -> adds && signed && !row.isBlank() && !row.startsWith("+"))
                .findFirst();
        if (stray.isPresent()) {
            return Optional.of("The line " + Refusal.quote(stray.get()) + " of the new file " + section.path()
                    + " does not start with +. Put a + before each line.");
        }
        List<Line> lines = body.stream()
                .map(row -> adds ? new Line(Sign.ADDED, signed ? textOf(row) : row) : lineOf(row))
                .toList();
        if (!adds && hasBom(body, Sign.ADDED) != hasBom(body, Sign.REMOVED) && section.action() != Action.DELETE) {
            section.note("The byte order mark of " + section.path() + " was left as it was.");
        }
        PatchHunk hunk = new PatchHunk(lines, format, line, List.copyOf(scopes), end());
        if (hunk.changes() || (format == Format.ENVELOPE && !lines.isEmpty())) {
            section.add(hunk);
        }
        return Optional.empty();
    }

    private End end() {
        if (oldIsOpen != newIsOpen) {
            return newIsOpen ? End.LOSES_LINE_END : End.GAINS_LINE_END;
        }
        return atEnd ? End.OF_FILE : End.UNSAID;
    }

    /** The text of a file is merged without its byte order mark, which git shows as a part of the first line. */
    private static Line lineOf(String row) {
        String text = textOf(row);
        return new Line(signOf(row), text.startsWith(BOM) ? text.substring(1) : text);
    }

    private static boolean hasBom(List<String> body, Sign sign) {
        return body.stream().anyMatch(row -> signOf(row) == sign && row.startsWith(BOM, 1));
    }

    private static String textOf(String row) {
        int start = signOf(row) != Sign.CONTEXT || row.startsWith(" ") ? 1 : 0;
        return row.substring(start, row.length() - (row.startsWith("+") && row.endsWith("\r") ? 1 : 0));
    }

    private static Sign signOf(String row) {
        return row.startsWith("+") ? Sign.ADDED : row.startsWith("-") ? Sign.REMOVED : Sign.CONTEXT;
    }

    private static int countOf(@Nullable String count) {
        return count == null ? 1 : Integer.parseInt(count);
    }
}
