package dev.tenon.tools.internal.workspace;

import static java.util.Objects.requireNonNull;

import dev.tenon.apply.diff.LineDiff;
import dev.tenon.apply.diff.UnifiedDiff;
import dev.tenon.apply.edits.TextEdits;
import dev.tenon.source.text.Lines;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a model has been shown of each file, so that it cannot change lines which it does not know. */
public final class ReadTracker {
    private static final int MAX_DIFF_LENGTH = 3000;

    /** When the remembered texts have more characters than this, the least recently used files must be read again. */
    private static final long MAX_REMEMBERED = 2L * TextEdits.MAX_LENGTH;

    private static final int MAX_PRINTED_LENGTH = 200_000;

    /** A shorter line, such as a brace, could have come from anywhere. */
    private static final int MIN_TELLING_LENGTH = 8;

    /** An insertion is placed by the nearest line that is not blank, if that is so near. */
    private static final int MAX_BLANK_LINES = 3;

    private final boolean required;
    private final Map<String, SeenLines> files = new LinkedHashMap<>(16, 0.75f, true);

    /** The size and time of each binary file that the model has looked at. */
    private final Map<String, String> binaries = new HashMap<>();

    /** What the latest commands have shown, as when they print a file. */
    private final StringBuilder printed = new StringBuilder();

    /** With {@code required} false, as for a script, every change is let through. */
    public ReadTracker(boolean required) {
        this.required = required;
    }

    /** Notes that some lines of a file were read, counted from 0. */
    public synchronized void read(String path, String text, BitSet lines) {
        show(path, text, lines, true);
    }

    /** Notes that a file was read and turned out to be binary. */
    public synchronized void readBinary(Workspace.Location location) {
        if (required) {
            binaries.put(location.path(), stampOf(location));
        }
    }

    /** Notes that a search showed some lines of a file, counted from 0. */
    public synchronized void shownBySearch(String path, String text, BitSet lines) {
        show(path, text, lines, false);
    }

    /** Notes what a command has shown. The lines of any file that are in it count as seen. */
    public synchronized void shownByCommand(String output) {
        if (required) {
            printed.append(output).append('\n').delete(0, Math.max(0, printed.length() - MAX_PRINTED_LENGTH));
        }
    }

    /** Notes a change that the model made itself. */
    public synchronized void wrote(FileChange change) {
        if (required) {
            String path = change.location().path();
            String after = change.after().textOrEmpty();
            remember(
                    path,
                    change.before().exists()
                            ? current(path, change.before().textOrEmpty()).carriedTo(after, true)
                            : new SeenLines(after, new BitSet(), new BitSet(), true));
        }
    }

    /**
     * Refuses a change to lines that the model has not seen as they are now.
     *
     * @param insertsAnywhere whether lines may be inserted between lines that it has not seen
     */
    public synchronized void check(FileChange change, boolean insertsAnywhere) throws ToolException {
        String path = change.location().path();
        if (!required || change.before().kind() != FileState.Kind.FILE) {
            return;
        }
        if (change.before().source().isEmpty()
                || (binaries.containsKey(path) && !change.after().exists())) {
            checkBinary(change.location());
            return;
        }
        if (change.before().textOrEmpty().isEmpty()) {
            return;
        }
        SeenLines now = current(path, change.before().textOrEmpty());
        Lines lines = Lines.of(now.text());
        List<LineDiff.Change> edits =
                LineDiff.between(lines, Lines.of(change.after().textOrEmpty()));
        if (edits.isEmpty() && !files.containsKey(path)) {
            throw unread(path);
        }
        for (LineDiff.Change edit : edits) {
            boolean inserts = edit.oldFrom() == edit.oldTo();
            if (inserts && insertsAnywhere) {
                continue;
            }
            int from = Math.max(0, edit.oldFrom() - (inserts ? 1 : 0));
            int to = Math.min(lines.size(), edit.oldTo() + (inserts ? 1 : 0));
            List<Integer> near = inserts
                    ? neighbours(lines, edit.oldFrom())
                    : IntStream.range(from, to)
                            .filter(line -> !lines.get(line).isBlank())
                            .boxed()
                            .toList();
            if (inserts ? near.stream().anyMatch(line -> wasPrinted(lines, List.of(line))) : wasPrinted(lines, near)) {
                continue;
            }
            if (!files.containsKey(path)) {
                throw unread(path);
            }
            if (!now.changed().get(from, to).isEmpty()) {
                throw changedSince(path, now.text()).orElseGet(() -> unshown(path, from, to));
            }
            boolean isKnown = inserts
                    ? IntStream.concat(IntStream.range(from, to), near.stream().mapToInt(Integer::intValue))
                            .anyMatch(line -> !now.unshown().get(line))
                    : near.stream().noneMatch(now.unshown()::get);
            // To know that a file is to go, one need not read it to its end.
            if (!isKnown && !(now.opened() && !change.after().exists())) {
                throw unshown(path, from, to);
            }
        }
    }

    /** Returns the nearest lines above and below a place that are not blank. */
    private static List<Integer> neighbours(Lines lines, int place) {
        return Stream.of(-1, 1)
                .flatMap(step -> IntStream.iterate(step < 0 ? place - 1 : place, line -> line + step)
                        .limit(MAX_BLANK_LINES + 1L)
                        .filter(line -> line >= 0
                                && line < lines.size()
                                && !lines.get(line).isBlank())
                        .boxed()
                        .limit(1))
                .toList();
    }

    private boolean wasPrinted(Lines lines, List<Integer> some) {
        List<String> texts = some.stream().map(line -> lines.get(line).strip()).toList();
        return texts.stream().anyMatch(text -> text.length() >= MIN_TELLING_LENGTH)
                && texts.stream().allMatch(text -> printed.indexOf(text + "\n") >= 0);
    }

    /** Returns the text that the model last saw of a file, if the file now has another. */
    public synchronized Optional<String> outdatedText(String path, String text) {
        return Optional.ofNullable(files.get(path)).map(SeenLines::text).filter(seen -> !seen.equals(text));
    }

    /** Returns the error that shows how a file has changed since the model saw it; after that, it has seen it. */
    public synchronized Optional<ToolException> changedSince(String path, String text) {
        return outdatedText(path, text).map(seen -> {
            String diff = UnifiedDiff.of(path, seen, text).text();
            if (diff.length() > MAX_DIFF_LENGTH) {
                return new ToolException(
                        ErrorCode.STALE,
                        path + " has changed much since you read it. Read it again, then redo the edit.");
            }
            remember(path, requireNonNull(files.get(path)).carriedTo(text, true));
            return new ToolException(
                    ErrorCode.STALE,
                    path + " has changed since you read it, where your edit goes:\n" + diff
                            + "Redo the edit for this text.");
        });
    }

    private void checkBinary(Workspace.Location location) throws ToolException {
        String path = location.path();
        String seen = binaries.get(path);
        if (seen == null) {
            throw unread(path);
        }
        if (!seen.equals(stampOf(location))) {
            throw new ToolException(
                    ErrorCode.STALE, path + " has changed since you read it. Read it, then send the change again.");
        }
    }

    private static String stampOf(Workspace.Location location) {
        try {
            return Files.size(location.file()) + " " + Files.getLastModifiedTime(location.file());
        } catch (IOException gone) {
            return "";
        }
    }

    private void show(String path, String text, BitSet lines, boolean opens) {
        if (required) {
            SeenLines now = current(path, text);
            now.unshown().andNot(lines);
            now.changed().andNot(lines);
            remember(path, new SeenLines(text, now.unshown(), now.changed(), opens || now.opened()));
        }
    }

    private SeenLines current(String path, String text) {
        SeenLines known = files.get(path);
        if (known != null) {
            return known.carriedTo(text, false);
        }
        BitSet all = new BitSet();
        all.set(0, Lines.of(text).size());
        return new SeenLines(text, all, new BitSet(), false);
    }

    private static ToolException unread(String path) {
        return new ToolException(
                ErrorCode.STALE, "You have not read " + path + " yet. Read it, then send the change again.");
    }

    private static ToolException unshown(String path, int from, int to) {
        return new ToolException(
                ErrorCode.STALE,
                "You have not seen lines " + (from + 1) + "-" + to + " of " + path
                        + " as they are now. Read them, then send the change again.");
    }

    private void remember(String path, SeenLines seenLines) {
        if (required) {
            files.put(path, seenLines);
            long total = files.values().stream()
                    .mapToLong(each -> each.text().length())
                    .sum();
            for (Iterator<SeenLines> oldest = files.values().iterator(); total > MAX_REMEMBERED && files.size() > 1; ) {
                total -= oldest.next().text().length();
                oldest.remove();
            }
        }
    }
}
