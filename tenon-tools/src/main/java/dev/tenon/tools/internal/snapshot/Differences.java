package dev.tenon.tools.internal.snapshot;

import static java.util.Objects.requireNonNull;

import dev.tenon.search.files.FileEntry;
import dev.tenon.tools.internal.journal.JournalEntry;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** How a workspace differs from its snapshot, as far as a command that ran between two moments can have done it. */
final class Differences {
    private static final long MAX_SIZE = 200L << 20;
    private static final int MAX_LEFT_OUT = 200;
    private static final Pattern IGNORE_FILE = Pattern.compile("(?s)(?:.*/)?\\.(?:git|tenon)?ignore");

    /** The times of files come from a clock that lags by up to so much. */
    private static final Duration CLOCK_LAG = Duration.ofMillis(20);

    final List<FileChange> changes = new ArrayList<>();
    final List<String> leftOut = new ArrayList<>();

    private final Snapshot snapshot;
    private final Path root;
    private final Instant start;
    private final Instant end;
    private final Map<String, Snapshot.Item> now = new TreeMap<>();
    private final Set<String> created = new TreeSet<>();
    private final Set<String> removed = new TreeSet<>();
    private final long storedBefore;
    private long size;

    /** Compares the entries that are there now. The snapshot's index stays as it is until {@link #absorb}. */
    Differences(Snapshot snapshot, Path root, List<FileEntry> entries, Instant start, Instant end) throws IOException {
        this.snapshot = snapshot;
        this.root = root;
        this.start = start.minus(CLOCK_LAG);
        this.end = end;
        storedBefore = snapshot.contents.size();
        Set<String> gone = new HashSet<>(snapshot.paths());
        for (FileEntry entry : entries) {
            gone.remove(entry.path());
            if (snapshot.get(entry.path()).stamp() != entry.stamp()) {
                now.put(entry.path(), snapshot.capture(entry));
            }
        }
        for (String path : gone) {
            // It may only have come under an ignore rule.
            Path file = root.resolve(path).normalize();
            boolean isThere = Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                    && file.toRealPath(LinkOption.NOFOLLOW_LINKS)
                            .equals(requireNonNull(file.getParent())
                                    .toRealPath()
                                    .resolve(file.getFileName()));
            now.put(
                    path,
                    isThere
                            ? snapshot.capture(FileEntry.of(path, file, LinkOption.NOFOLLOW_LINKS))
                            : Snapshot.Item.ABSENT);
        }
        boolean unhides = unhides();
        // What was there before matters most, so it is the last to be left out.
        for (String path : now.keySet().stream()
                .sorted(Comparator.comparing(each -> !snapshot.get(each).isFile()))
                .toList()) {
            compare(path, snapshot.get(path), requireNonNull(now.get(path)), unhides);
        }
        changes.sort(Comparator.<FileChange, Boolean>comparing(
                        change -> change.after().exists())
                .thenComparing(change -> change.location().path()));
        gone.forEach(path -> now.put(path, Snapshot.Item.ABSENT));
    }

    JournalEntry.Folders folders() {
        return new JournalEntry.Folders(List.copyOf(created), List.copyOf(removed));
    }

    boolean isEmpty() {
        return changes.isEmpty() && leftOut.isEmpty() && created.isEmpty() && removed.isEmpty();
    }

    void absorb() throws IOException {
        for (Map.Entry<String, Snapshot.Item> item : now.entrySet()) {
            snapshot.put(item.getKey(), item.getValue());
        }
        snapshot.flush();
    }

    private void compare(String path, Snapshot.Item before, Snapshot.Item after, boolean unhides) throws IOException {
        boolean isSame = before.kind() == after.kind()
                && (before.kind() == FileEntry.Kind.FOLDER
                        || (before.hasContent()
                                ? before.content().equals(after.content())
                                        && before.permissions().equals(after.permissions())
                                : before.equals(after)));
        Path file = root.resolve(path).normalize();
        Instant changed = isSame || after.equals(Snapshot.Item.ABSENT) ? start : timeOf(file, "unix:ctime");
        // What is older than the command has only come out from under an ignore rule.
        if (isSame || (changed.isBefore(start) && before.equals(Snapshot.Item.ABSENT))) {
            return;
        }
        if (before.kind() == FileEntry.Kind.FOLDER) {
            removed.add(path);
        } else if (after.kind() == FileEntry.Kind.FOLDER
                && (!changed.isAfter(end) || now.keySet().stream().anyMatch(other -> other.startsWith(path + "/")))) {
            created.add(path);
        }
        if (!before.isFile() && !after.isFile()) {
            return;
        }
        // A file that was moved in from an unrecorded place, or was ignored until now, may be the only copy. Undo would
        // delete it.
        boolean mayBeOlder = !before.isFile()
                && (unhides
                        || (timeOf(file, "lastModifiedTime").isBefore(start)
                                && after.content().offset() >= storedBefore));
        size += before.content().length() + after.content().length();
        Optional<FileState> old =
                changed.isAfter(end) || mayBeOlder || size > MAX_SIZE ? Optional.empty() : snapshot.stateOf(before);
        Optional<FileState> fresh = old.isEmpty() ? Optional.empty() : snapshot.stateOf(after);
        if (old.isPresent() && fresh.isPresent()) {
            changes.add(new FileChange(new Workspace.Location(file, path), old.get(), fresh.get()));
        } else if (leftOut.size() < MAX_LEFT_OUT) {
            leftOut.add(path);
        }
    }

    /** Tells whether an ignore file has lost a line or gained an exception. */
    private boolean unhides() throws IOException {
        for (Map.Entry<String, Snapshot.Item> item : now.entrySet()) {
            if (IGNORE_FILE.matcher(item.getKey()).matches()
                    && snapshot.get(item.getKey()).isFile()) {
                List<String> old = linesOf(snapshot.get(item.getKey()));
                List<String> fresh = linesOf(item.getValue());
                boolean folderStays =
                        Files.exists(requireNonNull(root.resolve(item.getKey()).getParent()));
                if (folderStays
                        && (!fresh.containsAll(old)
                                || fresh.stream().anyMatch(line -> line.startsWith("!") && !old.contains(line)))) {
                    return true;
                }
            }
        }
        return false;
    }

    private List<String> linesOf(Snapshot.Item item) throws IOException {
        return snapshot.stateOf(item)
                .map(FileState::textOrEmpty)
                .orElse("")
                .lines()
                .toList();
    }

    private Instant timeOf(Path file, String attribute) {
        try {
            return ((FileTime) Files.getAttribute(file, attribute, LinkOption.NOFOLLOW_LINKS)).toInstant();
        } catch (IOException | UnsupportedOperationException unknown) {
            return start;
        }
    }
}
