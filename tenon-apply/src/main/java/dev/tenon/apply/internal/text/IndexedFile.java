package dev.tenon.apply.internal.text;

import dev.tenon.apply.internal.words.Names;
import dev.tenon.apply.internal.words.Vocabulary;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Layout;
import dev.tenon.source.text.Indent;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The file to be edited, as the stages see it: its lines that are not blank, each with a key that ignores spacing.
 * An <em>index</em> counts those lines from 0; a <em>line</em> counts all lines.
 */
public final class IndexedFile {
    private static final int[] NOWHERE = {};
    private static final Pattern EXTENSION =
            Pattern.compile("(?:\\w+ )*?(?:impl|extension|namespace|companion object)\\b");

    private final Lines lines;
    private final Language language;
    private final List<String> texts = new ArrayList<>();
    private final int[] lineOf;
    private final int[] keyIds;
    private final Map<String, Integer> idOfKey = new HashMap<>();
    private final int[][] places;
    private final Layout layout;
    private final Declarations declarations;
    private final boolean tabs;
    private final int[] balanceBefore;
    private final List<ConflictMarkers.Conflict> conflicts;
    private final Map<String, int[]> linesWith = new HashMap<>();
    private final Map<String, int[]> linesDeclaring = new HashMap<>();
    private @Nullable Vocabulary vocabulary;

    public IndexedFile(String text, Language language) {
        this.lines = Lines.of(text);
        this.language = language;
        lineOf = IntStream.range(0, lines.size())
                .filter(line -> !lines.get(line).isBlank())
                .toArray();
        keyIds = new int[lineOf.length];
        for (int index = 0; index < lineOf.length; index++) {
            texts.add(lines.get(lineOf[index]));
            keyIds[index] = idOfKey.computeIfAbsent(key(texts.get(index)), key -> idOfKey.size());
        }
        places = group(keyIds, idOfKey.size());
        layout = Layout.of(texts, language);
        declarations = new Declarations(layout, size(), language);
        tabs = Indent.usesTabs(texts);
        conflicts = ConflictMarkers.in(texts);
        balanceBefore = new int[size() + 1];
        for (int index = 0; index < size(); index++) {
            balanceBefore[index + 1] = balanceBefore[index] + layout.balance(index);
        }
    }

    /** Returns what lines are compared by: the text without white space, and without a final comma or semicolon. */
    public static String key(String line) {
        char[] kept = new char[line.length()];
        int length = 0;
        for (int at = 0; at < line.length(); at++) {
            char c = line.charAt(at);
            if (c > ' ' && c != '\u00A0') {
                kept[length++] = c;
            }
        }
        boolean separator = length > 1 && (kept[length - 1] == ',' || kept[length - 1] == ';');
        return new String(kept, 0, separator ? length - 1 : length);
    }

    public Lines lines() {
        return lines;
    }

    public Language language() {
        return language;
    }

    /** Returns the nesting, by index. */
    public Layout layout() {
        return layout;
    }

    /** Returns what is declared where, by index. */
    public Declarations declarations() {
        return declarations;
    }

    /** Returns the words of the file, which are only counted when a stage needs them. */
    public Vocabulary vocabulary() {
        if (vocabulary == null) {
            vocabulary = new Vocabulary(texts);
        }
        return vocabulary;
    }

    public boolean usesTabs() {
        return tabs;
    }

    public int size() {
        return lineOf.length;
    }

    public String text(int index) {
        return texts.get(index);
    }

    /** Returns the line of an index; for the index after the last, the number of lines. */
    public int line(int index) {
        return index < 0 ? -1 : index < lineOf.length ? lineOf[index] : lines.size();
    }

    /** Returns the number of blank lines directly above an index. */
    public int blanksBefore(int index) {
        return line(index) - line(index - 1) - 1;
    }

    /** Returns a number that is the same for lines with the same key. */
    public int keyId(int index) {
        return keyIds[index];
    }

    /** Returns the number of a text's key, or -1 if no line of the file has that key. */
    public int keyIdOf(String text) {
        return idOfKey.getOrDefault(key(text), -1);
    }

    /** Returns the indexes that have a key, in order. The array must not be changed. */
    public int[] places(int keyId) {
        return keyId < 0 ? NOWHERE : places[keyId];
    }

    /** Returns the indexes whose key is that of the text. */
    public int[] placesOf(String text) {
        return places(keyIdOf(text));
    }

    /** Returns the first of the comments and annotations above an index that no blank line parts from it. */
    public int leadingCommentStart(int index) {
        int first = layout.lead(index);
        int lead = index;
        while (lead > first && blanksBefore(lead) == 0) {
            lead--;
        }
        return lead;
    }

    /** Returns the indexes of the lines that have a name as a whole word, in order. The array must not be changed. */
    public int[] linesWith(String name) {
        return linesWith.computeIfAbsent(
                name,
                key -> Arrays.stream(vocabulary().linesWithRarestWord(name))
                        .filter(index -> Names.occurs(name, text(index)))
                        .toArray());
    }

    /** Returns the indexes of the lines that declare or assign a name, or have it as their key or title. */
    public int[] linesDeclaring(String name) {
        return linesDeclaring.computeIfAbsent(
                name,
                key -> Arrays.stream(linesWith(name))
                        .filter(index -> declarations.subject(index).equals(name))
                        .toArray());
    }

    /** Tells whether a line starts a type, or a block of more members for one. */
    public boolean opensType(int index) {
        return declarations.role(index) == LineRole.TYPE
                || EXTENSION.matcher(layout.code(index)).lookingAt();
    }

    /** Returns how many more blocks the lines from {@code from} up to {@code to} open than they close. */
    public int balance(int from, int to) {
        return balanceBefore[to] - balanceBefore[from];
    }

    /** Returns the merge conflicts, by index. */
    public List<ConflictMarkers.Conflict> conflicts() {
        return conflicts;
    }

    /** Tells whether a marker of a conflict is among the lines from {@code from} up to {@code to}. */
    public boolean hasConflictMarker(int from, int to) {
        return !conflicts.isEmpty()
                && conflicts.stream()
                        .flatMapToInt(conflict ->
                                IntStream.range(Math.max(from, conflict.first()), Math.min(to, conflict.last() + 1)))
                        .anyMatch(index -> ConflictMarkers.isMarker(text(index)));
    }

    private static int[][] group(int[] ids, int count) {
        int[] sizes = new int[count];
        for (int id : ids) {
            sizes[id]++;
        }
        int[][] groups = new int[count][];
        Arrays.setAll(groups, id -> new int[sizes[id]]);
        for (int index = ids.length - 1; index >= 0; index--) {
            groups[ids[index]][--sizes[ids[index]]] = index;
        }
        return groups;
    }
}
