package dev.tenon.apply.internal.text;

import dev.tenon.apply.diff.LineDiff;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The new text of a file, put together from runs of the old lines and from written lines. Old lines keep their bytes
 * and line ends; a written line takes the line end of its neighbours.
 */
public final class MergedText implements Outcome {
    private final Lines old;
    private final StringBuilder text = new StringBuilder();
    private final BitSet written = new BitSet();
    private final List<String> notes = new ArrayList<>();
    private boolean open;

    private int size;
    private int position;
    private String pendingEnd = "";

    public MergedText(Lines old) {
        this.old = old;
        open = !old.isEmpty() && old.ending(old.size() - 1).isEmpty();
    }

    /** Returns the draft that has the given lines. Those that the old text has too stay as they are there. */
    public static MergedText of(Lines old, List<String> lines) {
        MergedText draft = new MergedText(old);
        int done = 0;
        for (LineDiff.Change change : LineDiff.between(old, lines)) {
            draft.keep(done, change.oldFrom());
            lines.subList(change.newFrom(), change.newTo()).forEach(draft::write);
            done = change.oldTo();
        }
        return draft.keep(done, old.size());
    }

    /** Returns the draft that has the given text, with the old text's line ends but its own last one. */
    public static MergedText of(Lines old, String text) {
        Lines lines = Lines.of(text);
        boolean hasLineEnd = !old.isEmpty() && !old.ending(0).isEmpty();
        MergedText draft = hasLineEnd ? of(old, lines) : new MergedText(lines).keep(0, lines.size());
        if (!hasLineEnd) {
            // There is no line end to go by, so the text keeps its own.
            draft.written.set(0, lines.size());
        }
        draft.open = !lines.isEmpty() && lines.ending(lines.size() - 1).isEmpty();
        return draft;
    }

    /** Adds the old lines from {@code from} up to but not including {@code to}. */
    public MergedText keep(int from, int to) {
        if (from < to) {
            text.append(pendingEnd)
                    .append(old.text(), old.start(from), old.start(to - 1))
                    .append(old.get(to - 1));
            pendingEnd = old.endingNear(to - 1);
            size += to - from;
            position = to;
        }
        return this;
    }

    /** Adds a new line. */
    public MergedText write(String line) {
        text.append(pendingEnd).append(line);
        pendingEnd = old.endingNear(position);
        written.set(size++);
        return this;
    }

    /** Decides whether the last line has a line end, whatever the old text had. */
    public MergedText lastLineEnd(boolean present) {
        open = !present;
        return this;
    }

    /** Puts a character in front of the text. */
    public MergedText after(char first) {
        text.insert(0, first);
        return this;
    }

    /** Adds a sentence for the edit's author on how the edit was read. */
    public MergedText note(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
        }
        return this;
    }

    /** Returns this draft, unless it has a fault. */
    public Outcome unless(Optional<Refusal> fault) {
        return fault.isPresent() ? fault.get() : this;
    }

    /** Returns the text, which ends in a line end unless the old text did not. */
    public String text() {
        return open ? text.toString() : text + pendingEnd;
    }

    /** Returns which lines of the text were written. */
    public IntStream writtenLines() {
        return written.stream();
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }
}
