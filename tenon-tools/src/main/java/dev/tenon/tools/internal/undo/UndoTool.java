package dev.tenon.tools.internal.undo;

import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.edit.plan.ChangeReport;
import dev.tenon.tools.internal.journal.JournalEntry;
import dev.tenon.tools.internal.journal.WorkspaceWriter;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.ReadTracker;
import dev.tenon.tools.internal.workspace.UnsavedText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes back the last change, the last turn or a named change, if its files are still as it left them. */
public final class UndoTool implements Tool<UndoTool.Arguments> {
    private final Turns history;
    private final ReadTracker readTracker;
    private final UnsavedText unsaved;
    private final Scope scope;

    /** The turns to take back, whatever the arguments say; absent to go by those. */
    private final Optional<Set<String>> turns;

    /** The arguments of {@code undo}. */
    public record Arguments(
            @Doc("From history; default: the last change") @Nullable
            String id,

            @Doc("Also the other changes made for the same request") @Nullable
            Boolean turn,

            @Doc(value = "Only list what it would change", rare = true) @Nullable
            Boolean dryRun) {}

    /**
     * Who is undoing.
     *
     * @param reaches the files that they may change
     * @param turn gives their turn that is under way; empty for none
     */
    public record Scope(Predicate<Path> reaches, Supplier<String> turn) {}

    public UndoTool(Turns history, ReadTracker readTracker, UnsavedText unsaved, Scope scope) {
        this(history, readTracker, unsaved, scope, Optional.empty());
    }

    private UndoTool(
            Turns history, ReadTracker readTracker, UnsavedText unsaved, Scope scope, Optional<Set<String>> turns) {
        this.history = history;
        this.readTracker = readTracker;
        this.unsaved = unsaved;
        this.scope = scope;
        this.turns = turns;
    }

    /** Returns a tool for the user, which takes back exactly some turns. */
    public UndoTool ofTurns(Set<String> ids) {
        return new UndoTool(history, readTracker, unsaved, new Scope(file -> true, scope.turn()), Optional.of(ids));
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
        List<Effect> effects = targets(arguments).stream()
                .flatMap(entry -> entry.files().stream())
                .map(JournalEntry.File::path)
                .distinct()
                .<Effect>flatMap(path -> Stream.of(new Effect.Write(path), new Effect.Read(path)))
                .toList();
        // With nothing to undo yet, an earlier call of the same batch may still give it something.
        return effects.isEmpty() ? List.of(new Effect.Write(".")) : effects;
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        if (Objects.equals(arguments.dryRun(), true)) {
            return report(plan(arguments), "This was a dry run, so nothing was written.");
        }
        List<Reversal> made = new ArrayList<>();
        List<FileChange> changes = history.writer().write(name(), "", () -> {
            made.add(plan(arguments));
            return new WorkspaceWriter.WriteRequest(
                    made.get(0).changes(), made.get(0).entries());
        });
        changes.forEach(readTracker::wrote);
        changes.forEach(unsaved::tell);
        List<JournalEntry> undone = made.get(0).entries();
        return report(
                made.get(0),
                "This undid " + (undone.size() == 1 ? "change " + undone.get(0).id() : undone.size() + " changes")
                        + ".");
    }

    private Reversal plan(Arguments arguments) throws ToolException, IOException {
        List<JournalEntry> targets = targets(arguments);
        if (targets.isEmpty()) {
            throw new ToolException(
                    ErrorCode.NOT_FOUND,
                    turns.isPresent()
                            ? "That turn changed nothing that Tenon records, so nothing was undone."
                            : arguments.id() == null
                                    ? "There is nothing to undo in this workspace. Each folder has a history of its own."
                                    : "There is no change " + arguments.id()
                                            + " that is still in effect; the history lists them.");
        }
        if (Objects.equals(arguments.turn(), true)
                && arguments.id() == null
                && history.isFollowedByEmptyTurn(targets.get(0), scope.turn().get())) {
            throw new ToolException(
                    ErrorCode.UNCHANGED,
                    "The last turn changed nothing that Tenon records, so nothing was undone. For the last one that did, also give the id "
                            + targets.get(0).id() + ".");
        }
        Reversal reversal = Reversal.of(targets, history.writer());
        for (FileChange change : reversal.changes()) {
            if (!scope.reaches().test(change.location().file())) {
                throw new ToolException(
                        ErrorCode.DENIED,
                        "Nothing was undone: " + change.location().path()
                                + " is outside the workspace. The user can give --add-dir.");
            }
        }
        unsaved.requireSaved(reversal.changes());
        return reversal;
    }

    private static ToolResult report(Reversal reversal, String note) {
        ToolResult.Success result = ChangeReport.of(
                reversal.changes(),
                Stream.concat(Stream.of(note), reversal.leftOut().stream()).toList());
        return new ToolResult.Success(
                result.summary(), (reversal.listing() + result.text()).strip(), result.data(), false);
    }

    /** Returns the entries to take back, newest first. */
    private List<JournalEntry> targets(Arguments arguments) throws IOException {
        if (turns.isPresent()) {
            return history.standing(turns.get()::contains).toList();
        }
        Optional<JournalEntry> chosen = history.standing(turn -> true)
                .filter(entry -> arguments.id() == null
                        ? entry.undoes().isEmpty()
                        : entry.id().equals(arguments.id()))
                .findFirst();
        if (chosen.isEmpty() || chosen.get().turn().isEmpty() || !Objects.equals(arguments.turn(), true)) {
            return chosen.stream().toList();
        }
        return history.standing(chosen.get().turn()::equals).toList();
    }
}
