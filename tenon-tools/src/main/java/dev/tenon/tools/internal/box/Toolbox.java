package dev.tenon.tools.internal.box;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.search.internal.files.FileTree;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.Results;
import dev.tenon.tools.internal.check.Diagnostics;
import dev.tenon.tools.internal.check.DiagnosticsTool;
import dev.tenon.tools.internal.edit.ApplyManyTool;
import dev.tenon.tools.internal.edit.ApplyTool;
import dev.tenon.tools.internal.edit.DeleteTool;
import dev.tenon.tools.internal.edit.EditTool;
import dev.tenon.tools.internal.edit.Merges;
import dev.tenon.tools.internal.edit.PendingChoices;
import dev.tenon.tools.internal.edit.Piecework;
import dev.tenon.tools.internal.edit.WriteTool;
import dev.tenon.tools.internal.edit.plan.Editor;
import dev.tenon.tools.internal.gate.Gate;
import dev.tenon.tools.internal.gate.Verdict;
import dev.tenon.tools.internal.journal.Journal;
import dev.tenon.tools.internal.journal.Scribe;
import dev.tenon.tools.internal.look.Lookout;
import dev.tenon.tools.internal.look.ReadTool;
import dev.tenon.tools.internal.process.ExecTool;
import dev.tenon.tools.internal.process.Jobs;
import dev.tenon.tools.internal.process.ProcessTool;
import dev.tenon.tools.internal.process.Programs;
import dev.tenon.tools.internal.process.Sandbox;
import dev.tenon.tools.internal.schema.Spelling;
import dev.tenon.tools.internal.settings.Permissions;
import dev.tenon.tools.internal.settings.Settings;
import dev.tenon.tools.internal.undo.HistoryTool;
import dev.tenon.tools.internal.undo.Turns;
import dev.tenon.tools.internal.undo.UndoTool;
import dev.tenon.tools.internal.workspace.Sightings;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.permission.Mode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The tools of one workspace, behind their permissions. {@link Setup} opens one. */
public final class Toolbox implements AutoCloseable {
    private static final int LARGEST_PAGE = 40_000;

    private final Workspace workspace;
    private final Setup setup;
    private final Gate gate;
    private final Programs programs;
    private final Jobs jobs;
    private final Piecework piecework;

    private final Lookout lookout;
    private final TurnHistory turns;

    private final Catalogue tools = new Catalogue();

    private volatile int pageSize = LARGEST_PAGE;

    /** See {@link Setup#open}. */
    Toolbox(Setup setup) throws IOException {
        this.setup = setup;
        Path outputs = setup.home.resolve("output").resolve(setup.conversation);
        workspace = new Workspace(setup.root, List.of(outputs, setup.settings.skillsFolder()));
        programs = new Programs(setup.environment);
        List<Path> own = List.of(setup.home, setup.settings.folder());
        Sandbox sandbox =
                new Sandbox(workspace.root(), own, setup.settings.skillsFolder(), setup.settings.network(), programs);
        jobs = new Jobs(workspace.root(), outputs, programs, sandbox, setup.jobIdleTime);
        gate = new Gate(setup.permissions, workspace, own, jobs::hasSandbox);
        workspace.suggestOnly(gate::isVisible);
        setMode(setup.permissions.mode());
        lookout = new Lookout(
                new FileTree(workspace.root(), gate::isVisible),
                setup.home,
                programs.find("rg"),
                setup.embedder.map(model -> model::embed),
                setup.indexing::accept);
        Sightings sightings = new Sightings(setup.caller == Caller.AGENT);
        Journal journal = new Journal(setup.home, workspace, Journal.Retention.USUAL);
        Scribe scribe = new Scribe(workspace, journal, Clock.systemUTC());
        Diagnostics diagnostics =
                new Diagnostics(setup.settings.linters(), setup.settings.languageServers(), workspace.root(), jobs);
        Editor editor = new Editor(scribe, sightings, diagnostics, setup.unsaved);
        UndoTool undo = new UndoTool(journal, scribe, sightings, setup.unsaved);
        turns = new TurnHistory(editor, undo, new Turns(journal, scribe), gate);
        piecework = new Piecework(workspace, setup.unsaved, editor.unchecked());
        looking(sightings).forEach(this::add);
        editing(editor).forEach(this::add);
        List.of(
                        new HistoryTool(journal),
                        undo,
                        new DiagnosticsTool(workspace, diagnostics),
                        new ExecTool(workspace, jobs),
                        new ProcessTool(jobs))
                .forEach(this::add);
    }

    /**
     * Adds a tool.
     *
     * @throws IllegalArgumentException if there is one of its name
     */
    public void add(Tool<?> tool) {
        tools.add(tool);
    }

    /** Adds tools whose names start alike once they are there. The future must complete in good time, if only with none. */
    public void addLater(String prefix, CompletableFuture<List<Tool<?>>> coming) {
        tools.addLater(prefix, coming);
    }

    /** Gives the tools that are coming up to two seconds from when they were promised. */
    public void awaitTools() throws InterruptedException {
        tools.awaitBriefly();
    }

    /** Returns the most characters that one read shows. */
    public int pageSize() {
        return pageSize;
    }

    /** Makes pages smaller than they usually are, for a model with a small window. */
    public void limitPages(int characters) {
        pageSize = Math.min(LARGEST_PAGE, characters);
    }

    public boolean has(String tool) {
        return tools.named(tool).isPresent();
    }

    /** Returns the tools that only look, for a helper: what they show does not count as seen by this toolbox's caller. */
    public List<Tool<?>> lookingAside() {
        return looking(new Sightings(false));
    }

    public TurnHistory turns() {
        return turns;
    }

    public Piecework piecework() {
        return piecework;
    }

    public Jobs jobs() {
        return jobs;
    }

    public Programs programs() {
        return programs;
    }

    public Map<String, String> environment() {
        return setup.environment;
    }

    /** Tells whether something may be done without asking. */
    public boolean permits(Effect effect) {
        return gate.judge(List.of(effect)).kind() == Verdict.Kind.ALLOW;
    }

    public Settings settings() {
        return setup.settings;
    }

    /** Tells whether a path may be read without asking. */
    public boolean mayRead(String path) {
        return gate.isVisible(path);
    }

    /** Tells whether somebody answers requests for permission, and questions. */
    public boolean isAttended() {
        return setup.attended;
    }

    /** Tells whether commands run in a sandbox, and so need no permission. */
    public boolean hasSandbox() {
        return jobs.hasSandbox();
    }

    /** Returns the real path of the workspace. */
    public Path root() {
        return workspace.root();
    }

    public Permissions permissions() {
        return new Permissions(gate.mode(), setup.permissions.allow(), setup.permissions.deny());
    }

    /** Changes the mode for all calls from now on. */
    public void setMode(Mode mode) {
        gate.setMode(mode);
        jobs.useSandbox(mode == Mode.AUTO);
    }

    /** Returns the tools, always in the same order. */
    public List<Spec> specs() {
        return specs(name -> true);
    }

    public List<Spec> specs(Predicate<String> names) {
        return tools.specs(names);
    }

    /** Counts the lines of an earlier {@code read} as seen, if it would still show the same text. */
    public void remind(JsonNode arguments, String shown) {
        try {
            if (prepare(new ReadTool(workspace, new Sightings(false), () -> LARGEST_PAGE, setup.unsaved), arguments)
                    .run()
                    .text()
                    .equals(shown)) {
                prepare("read", arguments).run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Validates a call, and finds its effects. Nothing runs yet. */
    public Call prepare(String name, JsonNode arguments) {
        Tool<?> tool = tools.named(name).orElse(null);
        if (tool == null) {
            List<String> names = specs().stream().map(Spec::name).toList();
            return Call.refused(new ToolResult.Failure(
                    ErrorCode.INVALID_ARGUMENT,
                    "There is no tool `" + name + "`." + Spelling.suggestion(name, names) + " The tools are: "
                            + String.join(", ", names) + "."));
        }
        return prepare(tool, arguments);
    }

    /** Validates a call of a tool that need not be in this toolbox, under its permissions. */
    public Call prepare(Tool<?> tool, JsonNode arguments) {
        try {
            return new CheckedCall<>(tool, arguments, gate, setup);
        } catch (ToolException | IOException | UncheckedIOException e) {
            return Call.refused(Results.failure(e));
        }
    }

    /** Ends all jobs, and stops watching the workspace. */
    @Override
    public void close() {
        jobs.close();
        lookout.close();
    }

    private List<Tool<?>> looking(Sightings seen) {
        return Stream.concat(
                        Stream.of(new ReadTool(workspace, seen, this::pageSize, setup.unsaved)),
                        lookout.tools(workspace, seen).stream())
                .toList();
    }

    private List<Tool<?>> editing(Editor with) {
        Merges merges = new Merges(
                workspace,
                with,
                new PendingChoices(setup.home, setup.caller == Caller.AGENT ? setup.conversation : ""),
                setup.applyModel);
        return List.of(
                new ApplyTool(merges),
                new ApplyManyTool(merges),
                new EditTool(workspace, with),
                new WriteTool(workspace, with),
                new DeleteTool(workspace, with));
    }
}
