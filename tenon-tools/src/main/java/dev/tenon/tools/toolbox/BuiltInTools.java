package dev.tenon.tools.toolbox;

import dev.tenon.search.engine.FileSearch;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.extension.EditDrafter;
import dev.tenon.tools.internal.diagnostics.Diagnostics;
import dev.tenon.tools.internal.diagnostics.DiagnosticsTool;
import dev.tenon.tools.internal.edit.ApplyManyTool;
import dev.tenon.tools.internal.edit.ApplyTool;
import dev.tenon.tools.internal.edit.DeleteTool;
import dev.tenon.tools.internal.edit.EditManyTool;
import dev.tenon.tools.internal.edit.EditMerger;
import dev.tenon.tools.internal.edit.EditTool;
import dev.tenon.tools.internal.edit.PendingChoices;
import dev.tenon.tools.internal.edit.RegionEdits;
import dev.tenon.tools.internal.edit.WriteTool;
import dev.tenon.tools.internal.edit.plan.FileEditor;
import dev.tenon.tools.internal.journal.Journal;
import dev.tenon.tools.internal.journal.WorkspaceWriter;
import dev.tenon.tools.internal.permission.Decision;
import dev.tenon.tools.internal.permission.PermissionChecker;
import dev.tenon.tools.internal.process.ExecTool;
import dev.tenon.tools.internal.process.Jobs;
import dev.tenon.tools.internal.process.ProcessTool;
import dev.tenon.tools.internal.read.FindTool;
import dev.tenon.tools.internal.read.GrepTool;
import dev.tenon.tools.internal.read.LsTool;
import dev.tenon.tools.internal.read.ReadTool;
import dev.tenon.tools.internal.read.SearchTool;
import dev.tenon.tools.internal.references.ReferenceFinder;
import dev.tenon.tools.internal.references.ReferencesTool;
import dev.tenon.tools.internal.references.RenameTool;
import dev.tenon.tools.internal.snapshot.CommandRecorder;
import dev.tenon.tools.internal.undo.HistoryTool;
import dev.tenon.tools.internal.undo.Turns;
import dev.tenon.tools.internal.undo.UndoTool;
import dev.tenon.tools.internal.workspace.ReadTracker;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;

/** The built-in tools of one workspace, and what they share. A new one is added to {@link #all}. */
final class BuiltInTools implements AutoCloseable {
    final TurnHistory turns;
    final WorkspaceWriter writer;

    private final ToolboxSetup setup;
    private final Workspace workspace;
    private final Jobs jobs;
    private final PermissionChecker checker;
    private final IntSupplier pageSize;
    private final Optional<SearchCache> cache;
    private final FileSearch files;
    private final ReadTracker readTracker;
    private final Journal journal;
    private final Diagnostics diagnostics;
    private final FileEditor editor;
    private final UndoTool undo;
    private final CommandRecorder commands;

    BuiltInTools(ToolboxSetup setup, Workspace workspace, Jobs jobs, PermissionChecker checker, IntSupplier pageSize)
            throws IOException {
        this.setup = setup;
        this.workspace = workspace;
        this.jobs = jobs;
        this.checker = checker;
        this.pageSize = pageSize;
        FileSearch.Options options = new FileSearch.Options(
                setup.home.resolve("index"),
                checker::isVisible,
                workspace.addedPaths(),
                setup.embedder,
                setup.indexing);
        cache = setup.searches.filter(any -> setup.embedder.isEmpty());
        files = cache.map(shared -> shared.of(setup, workspace.root(), options))
                .orElseGet(() -> new FileSearch(workspace.root(), options));
        readTracker = new ReadTracker(setup.forModel);
        journal = new Journal(setup.home, workspace, Journal.Retention.DEFAULT);
        writer = new WorkspaceWriter(workspace, journal, Clock.systemUTC(), setup.changes);
        diagnostics =
                new Diagnostics(setup.settings.linters(), setup.settings.languageServers(), workspace.root(), jobs);
        editor = new FileEditor(writer, readTracker, diagnostics, setup.unsaved);
        commands = new CommandRecorder(
                workspace,
                setup.home.resolve("snapshots").resolve(journal.name()),
                writer,
                added -> new FileSearch(
                        workspace.root(),
                        new FileSearch.Options(
                                setup.home.resolve("index"),
                                checker::isRecorded,
                                added,
                                Optional.empty(),
                                setup.indexing)),
                setup.forModel ? Optional.of(editor::turn) : Optional.empty());
        commands.recover();
        // A person can undo what was changed in a further folder without naming that again.
        undo = new UndoTool(
                new Turns(journal, writer),
                readTracker,
                setup.unsaved,
                new UndoTool.Scope(
                        file -> (setup.attended && !setup.forModel) || workspace.contains(file), editor::turn));
        turns = new TurnHistory(editor, undo, new Turns(journal, writer), checker, commands);
    }

    List<Tool<?>> all() {
        return all(readTracker, editor);
    }

    /** An undo could take back what another agent has just done. */
    List<Tool<?>> forSubagent() {
        ReadTracker own = new ReadTracker(true);
        return all(own, editor.checkedBy(own)).stream()
                .filter(tool -> !tool.equals(undo))
                .toList();
    }

    private List<Tool<?>> all(ReadTracker readTracker, FileEditor editor) {
        EditMerger merger = new EditMerger(
                workspace,
                editor,
                new PendingChoices(setup.home, setup.forModel ? setup.conversation : ""),
                setup.applyModel);
        List<Tool<?>> tools = new ArrayList<>(readAndSearch(readTracker));
        tools.addAll(List.of(
                new ApplyTool(merger),
                new ApplyManyTool(merger),
                new EditTool(workspace, editor),
                new WriteTool(workspace, editor),
                new DeleteTool(workspace, editor),
                new RenameTool(references(), editor.unchecked()),
                new HistoryTool(journal),
                undo,
                new DiagnosticsTool(workspace, diagnostics),
                new ExecTool(workspace, jobs, readTracker, commands, setup.forModel, checker),
                new ProcessTool(jobs, commands)));
        return tools;
    }

    List<Tool<?>> readAndSearch(ReadTracker tracker) {
        return List.of(
                new ReadTool(workspace, tracker, pageSize, setup.unsaved),
                new LsTool(workspace, files),
                new FindTool(workspace, files),
                new GrepTool(workspace, files, tracker),
                new SearchTool(workspace, files, tracker),
                new ReferencesTool(references(), tracker));
    }

    private ReferenceFinder references() {
        return new ReferenceFinder(workspace, files, diagnostics);
    }

    Tool<?> editMany(EditDrafter drafter) {
        return new EditManyTool(
                new RegionEdits(workspace, setup.unsaved, editor.unchecked()),
                drafter,
                path -> checker.check(List.of(new Effect.Read(path))).kind() == Decision.Kind.ALLOW,
                pageSize);
    }

    @Override
    public void close() {
        jobs.close();
        commands.close();
        if (cache.isEmpty()) {
            files.close();
        }
    }
}
