package dev.tenon.tools.internal.workspace;

import dev.tenon.apply.diff.LineDiff;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A text as it last was, its lines that were never shown, and those that changed after they were shown.
 *
 * @param opened whether the model has read some of the file, and not only met it in a search
 */
record SeenLines(String text, BitSet unshown, BitSet changed, boolean opened) {
    /** Moves what is known of each line over to a later text, whose new lines the model has seen or not. */
    SeenLines carriedTo(String later, boolean seen) {
        if (text.equals(later)) {
            return this;
        }
        Lines before = Lines.of(text);
        Lines after = Lines.of(later);
        SeenLines now = new SeenLines(later, new BitSet(), new BitSet(), opened);
        List<LineDiff.Change> changes = new ArrayList<>(LineDiff.between(before, after));
        changes.add(new LineDiff.Change(before.size(), before.size(), after.size(), after.size()));
        int done = 0;
        for (LineDiff.Change change : changes) {
            int shift = change.newFrom() - change.oldFrom();
            for (int line = done; line < change.oldFrom(); line++) {
                now.unshown().set(line + shift, unshown.get(line));
                now.changed()
                        .set(line + shift, changed.get(line) || now.changed().get(line + shift));
            }
            // Lines that were only removed leave their mark on the lines around them.
            int around = change.newFrom() == change.newTo() && change.oldFrom() < change.oldTo() ? 1 : 0;
            if (!seen) {
                now.changed().set(Math.max(0, change.newFrom() - around), change.newTo() + around);
            }
            done = change.oldTo();
        }
        return now;
    }
}
