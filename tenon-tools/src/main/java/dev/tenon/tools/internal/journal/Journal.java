package dev.tenon.tools.internal.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.base.files.Folders;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The stored changes of one workspace, one file each. An entry is {@code ID.pending} while its change is being made,
 * and {@code ID.zip} once it has landed.
 */
public final class Journal {
    private static final String LANDED = ".zip";
    private static final String PENDING = ".pending";
    private static final String TURNS = "turns-v1";
    private static final int MAX_TURNS = 200;
    private static final int ID_LENGTH = 10;

    private final Path folder;
    private final Retention retention;

    /** How long entries are kept, and how many bytes all may take. The newest entry is always kept. */
    public record Retention(Duration age, long bytes) {
        public static final Retention DEFAULT = new Retention(Duration.ofDays(30), 256L << 20);
    }

    /** An entry, and whether a later one has taken it back. */
    public record Line(JournalEntry entry, boolean undone) {}

    public Journal(Path home, Workspace workspace, Retention retention) {
        this.folder = home.resolve("journal")
                .resolve(UUID.nameUUIDFromBytes(workspace.root().toString().getBytes(UTF_8))
                        .toString());
        this.retention = retention;
    }

    /** Returns the entries, newest first, reading each only when it is asked for. */
    public Stream<Line> entries() throws IOException {
        // An undo is always newer than what it undoes, so one pass from the newest on settles each entry.
        Set<String> undone = new HashSet<>();
        return files(LANDED).stream().map(file -> {
            try {
                JournalEntry entry = EntryFile.readEntry(file);
                boolean stands = !undone.contains(entry.id());
                undone.addAll(stands ? entry.undoes() : List.of());
                return new Line(entry, !stands);
            } catch (IOException e) {
                throw new UncheckedIOException("The journal entry " + file + " cannot be read: " + e.getMessage(), e);
            }
        });
    }

    /** Notes that a turn has begun, so that one which changes nothing is known too. */
    public void noteTurn(String turn, Instant now) throws IOException {
        Map<String, Instant> turns = turns();
        if (turns.putIfAbsent(turn, now) == null) {
            Path whole = Files.createTempFile(Folders.createPrivate(folder), TURNS, ".new");
            Files.write(
                    whole,
                    turns.entrySet().stream()
                            .skip(Math.max(0, turns.size() - MAX_TURNS))
                            .map(each -> each.getValue().toEpochMilli() + " " + each.getKey())
                            .toList());
            Files.move(whole, folder.resolve(TURNS), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Returns when each of the latest turns began, oldest first. */
    public Map<String, Instant> turns() throws IOException {
        Map<String, Instant> turns = new LinkedHashMap<>();
        if (Files.exists(folder.resolve(TURNS))) {
            new String(Files.readAllBytes(folder.resolve(TURNS)), UTF_8)
                    .lines()
                    .filter(line -> line.matches("\\d{1,15} .+"))
                    .map(line -> line.split(" ", 2))
                    .forEach(pair -> turns.put(pair[1], Instant.ofEpochMilli(Long.parseLong(pair[0]))));
        }
        return turns;
    }

    /** Returns the name that the workspace has among Tenon's folders. */
    public String name() {
        return folder.toFile().getName();
    }

    /** Returns the lock file, having made the folder. */
    Path prepare() throws IOException {
        return Folders.createPrivate(folder).resolve("lock");
    }

    /** Returns an id that sorts after all others, even if the clock was set back. */
    String nextId(Instant now) throws IOException {
        long last = files(LANDED).stream()
                .limit(1)
                .mapToLong(file -> Long.parseLong(idOf(file), Character.MAX_RADIX))
                .sum();
        String id = Long.toString(Math.max(now.toEpochMilli(), last + 1), Character.MAX_RADIX);
        return "0".repeat(ID_LENGTH - id.length()) + id;
    }

    Path pending(String id) {
        return folder.resolve(id + PENDING);
    }

    Path landed(String id) {
        return folder.resolve(id + LANDED);
    }

    List<String> pendingIds() throws IOException {
        return files(PENDING).stream().map(Journal::idOf).toList();
    }

    void prune(Instant now) throws IOException {
        long bytes = 0;
        List<Path> files = files(LANDED);
        for (Path file : files) {
            bytes += Files.size(file);
            Instant made = Instant.ofEpochMilli(Long.parseLong(idOf(file), Character.MAX_RADIX));
            if (!file.equals(files.get(0))
                    && (bytes > retention.bytes() || made.plus(retention.age()).isBefore(now))) {
                Files.delete(file);
            }
        }
    }

    private List<Path> files(String ending) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().length() == ID_LENGTH + ending.length()
                            && file.toString().endsWith(ending))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }
    }

    private static String idOf(Path file) {
        return file.getFileName().toString().substring(0, ID_LENGTH);
    }
}
