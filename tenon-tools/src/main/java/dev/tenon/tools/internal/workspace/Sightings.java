package dev.tenon.tools.internal.workspace;

import static java.util.Objects.requireNonNull;

import dev.tenon.apply.internal.Engine;
import dev.tenon.apply.internal.diff.LineDiff;
import dev.tenon.apply.internal.diff.UnifiedDiff;
import dev.tenon.source.internal.Lines;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a model has been shown of each file, so that it cannot change lines which it does not know. */
public final class Sightings {
    private static final int LONGEST_DIFF = 3000;

    /** When the remembered texts have more characters than this, the least recently used files must be read again. */
    private static final long MOST_REMEMBERED = 2L * Engine.LARGEST_TEXT;

    /** A text as it last was, its lines that were never shown, and those that changed after they were shown. */
    private record Sighting(String text, BitSet unshown, BitSet changed) {}

    private final boolean required;
    private final Map<String, Sighting> files = new LinkedHashMap<>(16, 0.75f, true);

    /** With {@code required} false, as for a script, every change is let through. */
    public Sightings(boolean required) {
        this.required = required;
    }

    /** Notes that a file was read. Its pages count as the whole, since the reader knows that there is more. */
    public synchronized void read(String path, String text) {
        remember(path, new Sighting(text, new BitSet(), new BitSet()));
    }

    /** Notes that a search showed some lines of a file, counted from 0. */
    public synchronized void glimpsed(String path, String text, BitSet lines) {
        if (required) {
            Sighting known = files.get(path);
            BitSet all = new BitSet();
            all.set(0, Lines.of(text).size());
            Sighting now = known == null ? new Sighting(text, all, new BitSet()) : carried(known, text, false);
            now.unshown().andNot(lines);
            now.changed().andNot(lines);
            remember(path, now);
        }
    }

    /** Notes a change that the model made itself. */
    public synchronized void wrote(FileChange change) {
        Sighting known = files.get(change.location().path());
        if (known == null || !change.before().exists()) {
            read(change.location().path(), change.after().textOrEmpty());
        } else {
            remember(
                    change.location().path(),
                    carried(
                            carried(known, change.before().textOrEmpty(), false),
                            change.after().textOrEmpty(),
                            true));
        }
    }

    /** Refuses a change to lines that the model has not seen as they are now. */
    public synchronized void check(FileChange change) throws ToolException {
        String path = change.location().path();
        if (!required
                || !change.before().exists()
                || change.before().textOrEmpty().isEmpty()) {
            return;
        }
        Sighting known = files.get(path);
        if (known == null) {
            throw new ToolException(
                    ErrorCode.STALE, "You have not read " + path + " yet. Read it, then send the change again.");
        }
        Sighting now = carried(known, change.before().textOrEmpty(), false);
        Lines lines = Lines.of(now.text());
        for (LineDiff.Change edit :
                LineDiff.between(lines, Lines.of(change.after().textOrEmpty()))) {
            boolean inserts = edit.oldFrom() == edit.oldTo();
            int from = Math.max(0, edit.oldFrom() - (inserts ? 1 : 0));
            int to = Math.min(lines.size(), edit.oldTo() + (inserts ? 1 : 0));
            if (!now.changed().get(from, to).isEmpty()) {
                throw changedSince(path, now.text()).orElseGet(() -> unshown(path, from, to));
            }
            long unshown = IntStream.range(from, to)
                    .filter(line -> now.unshown().get(line)
                            && (inserts || !lines.get(line).isBlank()))
                    .count();
            if (inserts ? unshown == to - from : unshown > 0) {
                throw unshown(path, from, to);
            }
        }
    }

    /** Returns the text that the model last saw of a file, if the file now has another. */
    public synchronized Optional<String> outdatedText(String path, String text) {
        return Optional.ofNullable(files.get(path)).map(Sighting::text).filter(seen -> !seen.equals(text));
    }

    /** Returns the error that shows how a file has changed since the model saw it; after that, it has seen it. */
    public synchronized Optional<ToolException> changedSince(String path, String text) {
        return outdatedText(path, text).map(seen -> {
            String diff = UnifiedDiff.of(path, seen, text).text();
            if (diff.length() > LONGEST_DIFF) {
                return new ToolException(
                        ErrorCode.STALE,
                        path + " has changed much since you read it. Read it again, then redo the edit.");
            }
            remember(path, carried(requireNonNull(files.get(path)), text, true));
            return new ToolException(
                    ErrorCode.STALE,
                    path + " has changed since you read it, where your edit goes:\n" + diff
                            + "Redo the edit for this text.");
        });
    }

    private static ToolException unshown(String path, int from, int to) {
        return new ToolException(
                ErrorCode.STALE,
                "You have not seen lines " + (from + 1) + "-" + to + " of " + path
                        + " as they are now. Read them, then send the change again.");
    }

    /** Moves what is known of each line over to a later text, whose new lines the model has seen or not. */
    private static Sighting carried(Sighting known, String text, boolean seen) {
        if (known.text().equals(text)) {
            return known;
        }
        Lines before = Lines.of(known.text());
        Lines after = Lines.of(text);
        Sighting now = new Sighting(text, new BitSet(), new BitSet());
        List<LineDiff.Change> changes = new ArrayList<>(LineDiff.between(before, after));
        changes.add(new LineDiff.Change(before.size(), before.size(), after.size(), after.size()));
        int done = 0;
        for (LineDiff.Change change : changes) {
            int shift = change.newFrom() - change.oldFrom();
            for (int line = done; line < change.oldFrom(); line++) {
                now.unshown().set(line + shift, known.unshown().get(line));
                now.changed()
                        .set(
                                line + shift,
                                known.changed().get(line) || now.changed().get(line + shift));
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

    private void remember(String path, Sighting sighting) {
        if (required) {
            files.put(path, sighting);
            long total = files.values().stream()
                    .mapToLong(each -> each.text().length())
                    .sum();
            for (Iterator<Sighting> oldest = files.values().iterator(); total > MOST_REMEMBERED && files.size() > 1; ) {
                total -= oldest.next().text().length();
                oldest.remove();
            }
        }
    }
}
