package dev.tenon.source.syntax;

import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.List;

/**
 * Lines of an old text that became other lines of a new one. Each range is from its first line up to but not including its last.
 */
record ChangedLines(int oldFrom, int oldTo, int newFrom, int newTo) {
    /** So many equal lines in a row end a change. */
    private static final int CONTEXT = 3;

    private static final int MAX_DISTANCE = 100;

    /** Returns changes that cover all differences. They need not be the smallest, which would only save some parsing. */
    static List<ChangedLines> between(Lines before, Lines after) {
        List<ChangedLines> changes = new ArrayList<>();
        for (int one = 0, other = 0; one < before.size() || other < after.size(); ) {
            if (areEqual(before, one, after, other, 1)) {
                one++;
                other++;
            } else {
                ChangedLines change = from(before, one, after, other);
                changes.add(change);
                one = change.oldTo;
                other = change.newTo;
            }
        }
        return changes;
    }

    private static ChangedLines from(Lines before, int one, Lines after, int other) {
        for (int distance = 1; distance <= MAX_DISTANCE; distance++) {
            for (int removed = 0; removed <= distance; removed++) {
                if (areEqual(before, one + removed, after, other + distance - removed, CONTEXT)) {
                    return new ChangedLines(one, one + removed, other, other + distance - removed);
                }
            }
        }
        return new ChangedLines(one, before.size(), other, after.size());
    }

    private static boolean areEqual(Lines before, int one, Lines after, int other, int count) {
        if (one + count > before.size() || other + count > after.size()) {
            return false;
        }
        int length = before.start(one + count) - before.start(one);
        return length == after.start(other + count) - after.start(other)
                && before.text().regionMatches(before.start(one), after.text(), after.start(other), length);
    }
}
