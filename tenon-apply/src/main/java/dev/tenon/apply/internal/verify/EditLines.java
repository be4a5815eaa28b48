package dev.tenon.apply.internal.verify;

import static dev.tenon.apply.internal.text.EditSyntax.DIVIDER;
import static dev.tenon.apply.internal.text.EditSyntax.REPLACE;
import static dev.tenon.apply.internal.text.EditSyntax.SEARCH;

import dev.tenon.apply.internal.snippet.ElisionMarkers;
import dev.tenon.apply.internal.snippet.InlineMarkers;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.ConflictMarkers;
import dev.tenon.apply.internal.text.IndexedFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What an edit of any format shows. It is read leniently, since a model gets the edits that the engine cannot use. */
public final class EditLines {

    private static final Pattern DIFF_START = Pattern.compile("@@(?: .*)?|\\*\\*\\* (?:Begin Patch|Update File:).*");
    private static final Pattern DIFF_SYNTAX =
            Pattern.compile("(?:@@|--- |\\+\\+\\+ |\\*\\*\\* |diff |index |\\\\ ).*");

    /**
     * Lines of the new text with no marker among them.
     *
     * @param above the marker before them; empty if there is none
     * @param below the marker after them; empty if there is none
     */
    record Passage(List<String> lines, List<String> keys, String above, String below) {}

    private final List<Passage> passages = new ArrayList<>();
    private final List<String> olds = new ArrayList<>();
    private final List<String> news = new ArrayList<>();
    private final List<String> inlineMarkers = new ArrayList<>();
    private final Set<String> shown = new HashSet<>();
    private final boolean patch;
    private int passageStart;
    private String lastMarker = "";

    /** Reads an edit to a file whose lines have the given keys. */
    EditLines(List<String> update, Set<String> known) {
        List<String> lines = update.stream()
                .filter(line -> !line.isBlank() && (!line.startsWith("```") || known.contains(IndexedFile.key(line))))
                .toList();
        boolean blocks = lines.stream().anyMatch(SEARCH.asMatchPredicate());
        patch = blocks || lines.stream().anyMatch(DIFF_START.asMatchPredicate());
        if (blocks) {
            readBlocks(lines);
        } else if (patch) {
            readDiff(lines);
        } else {
            readSnippet(lines, known);
        }
        endPassage("");
    }

    /** Takes a patch as it was read: all its old lines, and the new lines of each hunk. */
    public EditLines(List<String> oldLines, List<List<String>> hunks) {
        patch = true;
        oldLines.stream().filter(line -> !line.isBlank()).forEach(olds::add);
        for (List<String> hunk : hunks) {
            hunk.stream().filter(line -> !line.isBlank()).forEach(this::addNew);
            endPassage("");
        }
    }

    /** Takes a lazy edit as the merge has read it. */
    public EditLines(Snippet snippet) {
        patch = false;
        for (Row row : snippet.rows()) {
            if (row.isMarker()) {
                endPassage(row.text().isEmpty() ? "..." : row.text());
            } else {
                (row.kind() == Row.Kind.REMOVED ? olds : news).add(row.text());
            }
        }
        endPassage("");
    }

    /** Tells whether the new text has a line with a key. */
    boolean shows(String key) {
        return shown.contains(key);
    }

    /** Tells whether the edit names the lines that it removes, where a snippet leaves them out. */
    boolean isPatch() {
        return patch;
    }

    /** Returns the lines that it gives as the old text, context included. */
    List<String> olds() {
        return olds;
    }

    /** Returns the lines that it gives as the new text, context included. */
    List<String> news() {
        return news;
    }

    List<Passage> passages() {
        return passages;
    }

    /** Returns the lines in which a marker stands for a part. */
    List<String> inlineMarkers() {
        return inlineMarkers;
    }

    private void readBlocks(List<String> lines) {
        boolean inOld = false;
        boolean inNew = false;
        for (int at = 0; at < lines.size(); at++) {
            String line = lines.get(at);
            if (SEARCH.matcher(line).matches() || REPLACE.matcher(line).matches()) {
                inOld = SEARCH.matcher(line).matches();
                inNew = false;
                endPassage("");
            } else if (inOld && DIVIDER.matcher(line).matches() && !ConflictMarkers.divides(lines, at)) {
                inOld = false;
                inNew = true;
            } else if (inOld) {
                olds.add(line);
            } else if (inNew) {
                addNew(line);
            }
        }
    }

    private void readDiff(List<String> lines) {
        List<String> withoutPreface =
                lines.stream().dropWhile(line -> !line.matches("[-+@*].*")).toList();
        for (String line : withoutPreface) {
            String text = "+- ".indexOf(line.charAt(0)) >= 0 ? line.substring(1) : line;
            if (DIFF_SYNTAX.matcher(line).matches()) {
                endPassage("");
            } else if (!text.isBlank()) {
                if (!line.startsWith("+")) {
                    olds.add(text);
                }
                if (!line.startsWith("-")) {
                    addNew(text);
                }
            }
        }
    }

    /** A snippet may borrow the signs of a diff; a dash that starts a list item is not one. */
    private void readSnippet(List<String> lines, Set<String> known) {
        boolean signedAdditions = known.stream().noneMatch(key -> key.startsWith("+"));
        for (String line : lines) {
            boolean inFile = known.contains(IndexedFile.key(line));
            String rest = line.substring(1);
            if (!inFile && line.startsWith("-") && (rest.isBlank() || known.contains(IndexedFile.key(rest)))) {
                olds.add(rest);
            } else if (signedAdditions && !inFile && line.startsWith("+")) {
                if (!rest.isBlank()) {
                    addNew(rest);
                }
            } else {
                addNew(line);
            }
        }
    }

    private void addNew(String line) {
        if (ElisionMarkers.judge(line) != ElisionMarkers.Verdict.NO) {
            endPassage(line);
        } else if (InlineMarkers.hasSureOne(line)) {
            inlineMarkers.add(line);
            endPassage(line);
        } else {
            news.add(line);
        }
    }

    private void endPassage(String marker) {
        if (passageStart < news.size()) {
            List<String> lines = List.copyOf(news.subList(passageStart, news.size()));
            List<String> keys = lines.stream().map(IndexedFile::key).toList();
            shown.addAll(keys);
            passages.add(new Passage(lines, keys, lastMarker, marker));
        }
        passageStart = news.size();
        lastMarker = marker;
    }
}
