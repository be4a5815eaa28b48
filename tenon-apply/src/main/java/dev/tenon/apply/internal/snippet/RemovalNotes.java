package dev.tenon.apply.internal.snippet;

import dev.tenon.apply.internal.text.IndexedFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A hunk that is only a comment such as {@code // parse() removed} stands for the removal of that definition. */
final class RemovalNotes {
    private static final Pattern NOTE = Pattern.compile(
            "(?i)\\W+(?:(?:removed|deleted):? (?:the )?(?:function |method |class )?(\\w+)(?:\\(\\))?(?: function| method| class)?"
                    + "|(?:function |method |class )?(\\w+)(?:\\(\\))?(?: function| method| class)? (?:was |is )?(?:removed|deleted))\\W*");

    private RemovalNotes() {}

    /** Returns the rows with each such note replaced by the definition's lines, marked for removal. */
    static List<Row> expand(List<Row> rows, IndexedFile file) {
        List<Row> expanded = new ArrayList<>();
        for (int at = 0; at < rows.size(); at++) {
            boolean alone = (at == 0 || rows.get(at - 1).isMarker())
                    && (at + 1 == rows.size() || rows.get(at + 1).isMarker());
            int head = alone ? definitionIn(rows.get(at).text(), file) : -1;
            if (head < 0) {
                expanded.add(rows.get(at));
            } else {
                IntStream.rangeClosed(
                                file.leadingCommentStart(head), file.layout().end(head))
                        .forEach(index -> expanded.add(new Row(Row.Kind.REMOVED, file.text(index), 0)));
            }
        }
        return expanded;
    }

    private static int definitionIn(String text, IndexedFile file) {
        Matcher note = NOTE.matcher(text);
        if (!ElisionMarkers.isShortComment(text, file.language()) || !note.matches() || file.keyIdOf(text) >= 0) {
            return -1;
        }
        int[] named = Arrays.stream(file.linesDeclaring(note.group(note.group(1) != null ? 1 : 2)))
                .filter(file.declarations()::defines)
                .toArray();
        return named.length == 1 ? named[0] : -1;
    }
}
