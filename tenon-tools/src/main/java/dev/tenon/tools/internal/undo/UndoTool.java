package dev.tenon.tools.internal.undo;

import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.edit.plan.ChangeReport;
import dev.tenon.tools.internal.journal.Journal;
import dev.tenon.tools.internal.journal.JournalEntry;
import dev.tenon.tools.internal.journal.WorkspaceWriter;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.ReadTracker;
import dev.tenon.tools.internal.workspace.UnsavedText;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes back the last change, the last turn or a named change, if its files are still as it left them. */
public final class UndoTool implements Tool<UndoTool.Arguments> {
    private final Journal journal;
    private final WorkspaceWriter writer;
    private final ReadTracker readTracker;
    private final UnsavedText unsaved;

    /** The turns to take back, whatever the arguments say; absent to go by those. */
    private final Optional<Set<String>> turns;

    /** The arguments of {@code undo}. */
    public record Arguments(
            @Doc("From history; default: the last change") @Nullable
            String id,

            @Doc("Also the other changes made for the same request") @Nullable
            Boolean turn) {}

    public UndoTool(Journal journal, WorkspaceWriter writer, ReadTracker readTracker, UnsavedText unsaved) {
        this(journal, writer, readTracker, unsaved, Optional.empty());
    }

    private UndoTool(
            Journal journal,
            WorkspaceWriter writer,
            ReadTracker readTracker,
            UnsavedText unsaved,
            Optional<Set<String>> turns) {
        this.unsaved = unsaved;
        this.turns = turns;
        this.journal = journal;
        this.writer = writer;
        this.readTracker = readTracker;
    }

    /** Returns a tool that takes back exactly some turns. */
    public UndoTool ofTurns(Set<String> ids) {
        return new UndoTool(journal, writer, readTracker, unsaved, Optional.of(ids));
    }

    @Override
    public String name() {
        return "undo";
    }

    @Override
    public List<String> aliases() {
        return List.of("Edit");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws IOException {
        Stream<String> paths = targets(arguments).stream()
                .flatMap(entry -> entry.files().stream())
                .map(JournalEntry.File::path);
        List<Effect> effects = paths.distinct()
                .<Effect>flatMap(path -> Stream.of(new Effect.Write(path), new Effect.Read(path)))
                .toList();
        // With nothing to undo yet, an earlier call of the same batch may still give it something.
        return effects.isEmpty() ? List.of(new Effect.Write(".")) : effects;
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        List<String> undone = new ArrayList<>();
        List<FileChange> changes = writer.write(name(), "", () -> {
            List<JournalEntry> targets = targets(arguments);
            if (targets.isEmpty()) {
                throw new ToolException(
                        ErrorCode.NOT_FOUND,
                        arguments.id() == null
                                ? "There is nothing to undo in this workspace. Each folder has a history of its own."
                                : "There is no change " + arguments.id()
                                        + " that is still in effect; the history lists them.");
            }
            targets.forEach(entry -> undone.add(entry.id()));
            List<FileChange> reversal = reversal(targets);
            unsaved.requireSaved(reversal);
            return new WorkspaceWriter.WriteRequest(reversal, targets);
        });
        changes.forEach(readTracker::wrote);
        changes.forEach(unsaved::tell);
        return ChangeReport.of(
                changes,
                List.of("This undid " + (undone.size() == 1 ? "change " + undone.get(0) : undone.size() + " changes")
                        + "."));
    }

    /** Returns the entries to take back, newest first. */
    private List<JournalEntry> targets(Arguments arguments) throws IOException {
        if (turns.isPresent()) {
            return changesOf(turns.get());
        }
        Optional<JournalEntry> chosen = new Turns(journal, writer)
                .standing(turn -> true)
                .filter(entry -> arguments.id() == null
                        ? entry.undoes().isEmpty()
                        : entry.id().equals(arguments.id()))
                .findFirst();
        if (chosen.isEmpty() || chosen.get().turn().isEmpty() || !Objects.equals(arguments.turn(), true)) {
            return chosen.stream().toList();
        }
        return changesOf(Set.of(chosen.get().turn()));
    }

    private List<JournalEntry> changesOf(Set<String> ids) throws IOException {
        return new Turns(journal, writer).standing(ids::contains).toList();
    }

    private List<FileChange> reversal(List<JournalEntry> targets) throws ToolException, IOException {
        Map<String, FileChange> reversal = new LinkedHashMap<>();
        for (JournalEntry entry : targets) {
            List<FileChange> lastFirst = new ArrayList<>(writer.changesOf(entry));
            Collections.reverse(lastFirst);
            for (FileChange made : lastFirst) {
                FileChange later = reversal.get(made.location().path());
                FileState found = later == null ? stateAfter(reversal.values(), made.location()) : later.after();
                if (!found.sameAs(made.after()) && !found.sameAs(made.before())) {
                    throw new ToolException(
                            ErrorCode.CONFLICT,
                            "Nothing was undone: " + made.location().path() + " has been changed since " + entry.tool()
                                    + " changed it (" + entry.id()
                                    + "), and undoing would lose that. Edit the file by hand, or name another change from the history.");
                }
                reversal.put(
                        made.location().path(),
                        new FileChange(made.location(), later == null ? found : later.before(), made.before()));
            }
        }
        // Files go before others come, since one may need the name of another's folder.
        return reversal.values().stream()
                .sorted(Comparator.<FileChange, Boolean>comparing(
                                change -> change.after().exists())
                        .thenComparing(change -> change.location().path()))
                .toList();
    }

    /** Returns what is at a place. A folder that the planned changes leave without a file counts as nothing. */
    private static FileState stateAfter(Collection<FileChange> planned, Workspace.Location location)
            throws ToolException, IOException {
        if (!Files.isDirectory(location.file(), LinkOption.NOFOLLOW_LINKS)) {
            return FileState.read(location);
        }
        List<Path> removed = planned.stream()
                .filter(change -> !change.after().exists())
                .map(change -> change.location().file())
                .toList();
        try (Stream<Path> tree = Files.walk(location.file())) {
            if (tree.allMatch(path -> removed.contains(path) || Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))) {
                return FileState.ABSENT;
            }
        }
        throw new ToolException(
                ErrorCode.CONFLICT,
                "Nothing was undone: " + location.path()
                        + " is now a folder with other files in it. Move them away, then undo again.");
    }
}
