package dev.tenon.tools.internal.journal;

import dev.tenon.apply.diff.UnifiedDiff;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.extension.ChangeListener;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Writes to the user's files; nothing else does. A change to several files lands whole or not at all. */
public final class WorkspaceWriter {
    private final Workspace workspace;
    private final Journal journal;
    private final Clock clock;
    private final ChangeListener listener;

    /** What is to be written, and which entries that takes back. */
    public record WriteRequest(List<FileChange> changes, List<JournalEntry> undoes) {
        public WriteRequest(List<FileChange> changes) {
            this(changes, List.of());
        }
    }

    /** Reads files and decides what to write, while no other Tenon can write. */
    public interface Plan {
        WriteRequest make() throws ToolException, IOException, InterruptedException;
    }

    public WorkspaceWriter(Workspace workspace, Journal journal, Clock clock) {
        this(workspace, journal, clock, id -> {});
    }

    public WorkspaceWriter(Workspace workspace, Journal journal, Clock clock, ChangeListener listener) {
        this.listener = listener;
        this.workspace = workspace;
        this.journal = journal;
        this.clock = clock;
    }

    /** Makes a plan and carries it out. Returns the changes that were made. */
    @SuppressWarnings("try")
    public List<FileChange> write(String tool, String turn, Plan plan)
            throws ToolException, IOException, InterruptedException {
        try (WriteLock lock = WriteLock.acquire(journal.prepare())) {
            for (String id : journal.pendingIds()) {
                recover(id);
            }
            WriteRequest order = plan.make();
            // An interrupt would close a channel in the middle of a write, so the writing has a thread of its own.
            return CompletableFuture.supplyAsync(
                            () -> commit(tool, turn, order), task -> new Thread(task, "tenon-write").start())
                    .join()
                    .get();
        }
    }

    /** Tells whether a change that another process began has landed. If that was cut short, it is settled first. */
    @SuppressWarnings("try")
    public boolean hasLanded(String id) throws IOException, InterruptedException {
        try (WriteLock lock = WriteLock.acquire(journal.prepare())) {
            for (String pending : journal.pendingIds()) {
                recover(pending);
            }
            return Files.exists(journal.landed(id));
        }
    }

    /** Journals what a command has changed already. */
    @SuppressWarnings("try")
    public void record(String turn, List<FileChange> changes, JournalEntry.Folders folders, List<String> leftOut)
            throws IOException, InterruptedException {
        try (WriteLock lock = WriteLock.acquire(journal.prepare())) {
            Instant now = clock.instant();
            JournalEntry entry = new JournalEntry(
                    journal.nextId(now),
                    now,
                    JournalEntry.COMMAND,
                    turn,
                    List.of(),
                    changes.stream().map(WorkspaceWriter::describe).toList(),
                    folders,
                    leftOut);
            // A pending entry could be rolled back, and these changes are not Tenon's to take back unasked.
            Path whole = journal.prepare().resolveSibling("command.new");
            EntryFile.write(whole, entry, changes);
            Files.move(whole, journal.landed(entry.id()), StandardCopyOption.ATOMIC_MOVE);
            journal.prune(now);
        }
    }

    /** Returns the files of an entry, with their contents. */
    public List<FileChange> changesOf(JournalEntry entry) throws IOException, ToolException {
        return EntryFile.readChanges(journal.landed(entry.id()), workspace);
    }

    /** Tells whether a change that is yet to be made removes one of several names of a file. */
    public static boolean breaksHardLink(FileChange change) throws IOException {
        return !change.after().exists()
                && AtomicWrites.isHardLinked(change.location().file());
    }

    private interface Done {
        List<FileChange> get() throws ToolException, IOException;
    }

    private Done commit(String tool, String turn, WriteRequest order) {
        try {
            writeChanges(tool, turn, order);
            return order::changes;
        } catch (ToolException | IOException e) {
            return () -> {
                throw e;
            };
        }
    }

    private void writeChanges(String tool, String turn, WriteRequest order) throws ToolException, IOException {
        Instant now = clock.instant();
        List<FileChange> changes = order.changes();
        List<JournalEntry.File> files =
                changes.stream().map(WorkspaceWriter::describe).toList();
        JournalEntry entry = new JournalEntry(
                journal.nextId(now),
                now,
                tool,
                turn,
                order.undoes().stream().map(JournalEntry::id).toList(),
                files,
                new JournalEntry.Folders(newFolders(changes), List.of()),
                List.of());
        listener.beforeChange(entry.id());
        Path pending = journal.pending(entry.id());
        try {
            EntryFile.write(pending, entry, changes);
            for (FileChange change : changes) {
                if (!change.before().exists() && !order.undoes().isEmpty()) {
                    AtomicWrites.removeIfNoFiles(change.location().file());
                }
                checkWritable(
                        change,
                        order.undoes().stream().anyMatch(undone -> undone.tool().equals(JournalEntry.COMMAND)));
                AtomicWrites.put(change.location().file(), change.after(), entry.id());
            }
            Files.move(pending, journal.landed(entry.id()), StandardCopyOption.ATOMIC_MOVE);
        } catch (ToolException | IOException e) {
            rollBack(entry, changes);
            throw e;
        }
        for (JournalEntry undone : order.undoes()) {
            removeFolders(undone);
            undone.folders()
                    .removed()
                    .forEach(path -> workspace.root().resolve(path).toFile().mkdir());
        }
        journal.prune(now);
    }

    /** The lock does not hold the user's editor back, so the file is looked at once more, as late as can be. */
    private static void checkWritable(FileChange change, boolean undoesCommand) throws ToolException, IOException {
        Workspace.Location location = change.location();
        if (!FileState.read(location).sameAs(change.before())) {
            throw new ToolException(
                    ErrorCode.STALE,
                    location.path() + " was changed by another program just now. Read it, then send the change again.");
        }
        String mode = change.before().permissions();
        boolean replaced =
                change.before().kind() == FileState.Kind.FILE && change.after().exists();
        if (replaced
                && !undoesCommand
                && (!Files.isWritable(location.file()) || (!mode.isEmpty() && !mode.contains("w")))) {
            throw new ToolException(
                    ErrorCode.DENIED, location.path() + " is read-only. Ask the user whether it may be changed.");
        }
    }

    /** Settles a change that a crash cut short: it counts if all its files are written, and otherwise none stays so. */
    private void recover(String id) throws IOException {
        JournalEntry entry;
        List<FileChange> changes;
        try {
            entry = EntryFile.readEntry(journal.pending(id));
            changes = EntryFile.readChanges(journal.pending(id), workspace);
        } catch (IOException | ToolException unfinished) {
            // No file is touched before its entry is whole.
            Files.delete(journal.pending(id));
            return;
        }
        if (changes.stream().allMatch(change -> current(change).sameAs(change.after()))) {
            for (FileChange change : changes) {
                AtomicWrites.removeTemporary(change.location().file(), id);
            }
            Files.move(journal.pending(id), journal.landed(id), StandardCopyOption.ATOMIC_MOVE);
        } else {
            rollBack(entry, changes);
        }
    }

    private void rollBack(JournalEntry entry, List<FileChange> changes) throws IOException {
        for (int at = changes.size() - 1; at >= 0; at--) {
            FileChange change = changes.get(at);
            Path file = change.location().file();
            if (change.before().exists() && !change.after().exists()) {
                AtomicWrites.removeIfNoFiles(file);
            }
            FileState found = current(change);
            boolean torn = found.exists()
                    && change.before().exists()
                    && AtomicWrites.isTorn(
                            found.bytes(),
                            change.before().bytes(),
                            change.after().bytes());
            AtomicWrites.removeTemporary(file, entry.id());
            if ((!found.sameAs(change.before()) || change.changesMode()) && (found.sameAs(change.after()) || torn)) {
                AtomicWrites.put(file, change.before(), entry.id());
            }
        }
        removeFolders(entry);
        Files.deleteIfExists(journal.pending(entry.id()));
    }

    /** What cannot be read is nothing that Tenon wrote, so it counts as untouched. */
    private static FileState current(FileChange change) {
        try {
            return FileState.read(change.location());
        } catch (ToolException | IOException unreadable) {
            return change.before();
        }
    }

    private List<String> newFolders(List<FileChange> changes) {
        Set<String> folders = new TreeSet<>();
        for (FileChange change : changes) {
            String path = change.location().path();
            for (int slash = path.indexOf('/'); slash > 0; slash = path.indexOf('/', slash + 1)) {
                if (!Files.exists(workspace.root().resolve(path.substring(0, slash)))) {
                    folders.add(path.substring(0, slash));
                }
            }
        }
        return List.copyOf(folders);
    }

    private void removeFolders(JournalEntry entry) throws IOException {
        for (int at = entry.folders().created().size() - 1; at >= 0; at--) {
            Path folder = workspace.root().resolve(entry.folders().created().get(at));
            if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
                try (Stream<Path> inside = Files.list(folder)) {
                    if (inside.findAny().isEmpty()) {
                        Files.delete(folder);
                    }
                }
            }
        }
    }

    private static JournalEntry.File describe(FileChange change) {
        UnifiedDiff diff = change.diff();
        return new JournalEntry.File(change.location().path(), diff.added(), diff.removed());
    }
}
