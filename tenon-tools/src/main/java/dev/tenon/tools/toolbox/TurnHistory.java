package dev.tenon.tools.toolbox;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.edit.plan.FileEditor;
import dev.tenon.tools.internal.permission.Decision;
import dev.tenon.tools.internal.permission.PermissionChecker;
import dev.tenon.tools.internal.snapshot.CommandRecorder;
import dev.tenon.tools.internal.undo.Turns;
import dev.tenon.tools.internal.undo.UndoTool;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.result.ToolResults;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** What was changed for each request of the user's, which is shown and taken back as a whole. */
public final class TurnHistory {
    private final FileEditor editor;
    private final UndoTool undo;
    private final Turns turns;
    private final PermissionChecker checker;
    private final CommandRecorder commands;

    TurnHistory(FileEditor editor, UndoTool undo, Turns turns, PermissionChecker checker, CommandRecorder commands) {
        this.editor = editor;
        this.undo = undo;
        this.turns = turns;
        this.checker = checker;
        this.commands = commands;
    }

    /** Makes the changes from now on one turn, which can be undone as a whole. */
    public void begin(String id) throws IOException {
        editor.beginTurn(id);
        if (!id.isEmpty()) {
            turns.journal().noteTurn(id, Instant.now());
        }
        if (checker.mode() != Mode.READ_ONLY) {
            commands.prepareSoon();
        }
    }

    /** Takes back all changes of some turns, or none, at the user's own wish: only a deny rule holds it back. */
    public ToolResult undo(Set<String> ids) throws InterruptedException {
        Tool<UndoTool.Arguments> tool = undo.ofTurns(ids);
        UndoTool.Arguments none = new UndoTool.Arguments(null, null, null);
        try {
            Optional<Decision> denial = checker.denial(tool.effects(none));
            return denial.isPresent()
                    ? new ToolResult.Failure(ErrorCode.DENIED, denial.get().reason())
                    : tool.run(none);
        } catch (ToolException | IOException | UncheckedIOException e) {
            return ToolResults.failure(e);
        }
    }

    /** Returns the latest of some turns that has not been undone, which may be one that changed nothing. */
    public Optional<String> last(List<String> ids) throws IOException {
        return turns.last(ids);
    }

    /** Returns all that some turns have changed, as a unified diff. What a diff cannot show is in lines that start with {@code #}. */
    public String diff(Predicate<String> ids) throws IOException {
        try {
            return turns.diff(ids);
        } catch (ToolException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
