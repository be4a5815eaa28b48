package dev.tenon.tools.toolbox;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.base.text.NameSuggestions;
import dev.tenon.shell.process.Programs;
import dev.tenon.shell.process.Sandbox;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.extension.EditDrafter;
import dev.tenon.tools.internal.permission.Decision;
import dev.tenon.tools.internal.permission.PermissionChecker;
import dev.tenon.tools.internal.process.Jobs;
import dev.tenon.tools.internal.read.ReadTool;
import dev.tenon.tools.internal.workspace.ReadTracker;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.result.JobState;
import dev.tenon.tools.result.ToolResults;
import dev.tenon.tools.settings.Permissions;
import dev.tenon.tools.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The tools of one workspace, behind their permissions. {@link ToolboxSetup} opens one. */
public final class Toolbox implements AutoCloseable {
    private static final int MAX_PAGE_SIZE = 40_000;

    private final Workspace workspace;
    private final ToolboxSetup setup;
    private final PermissionChecker checker;
    private final Programs programs;
    private final Jobs jobs;
    private final BuiltInTools builtIn;

    private final ToolRegistry tools = new ToolRegistry();

    private volatile int pageSize = MAX_PAGE_SIZE;

    /** See {@link ToolboxSetup#open}. */
    Toolbox(ToolboxSetup setup) throws IOException {
        this.setup = setup;
        Path outputs = setup.home.resolve("output").resolve(setup.conversation);
        programs = new Programs(setup.environment, setup.settings.secretVariables());
        workspace = new Workspace(
                setup.root,
                Stream.concat(setup.added.stream(), setup.settings.addedFolders(programs.userFolder()).stream())
                        .toList(),
                Stream.concat(Stream.of(outputs), setup.settings.skillFolders().stream())
                        .toList(),
                programs.userFolder());
        List<Path> own = List.of(setup.home, setup.settings.folder());
        Sandbox sandbox = new Sandbox(
                workspace.root(),
                workspace.added(),
                own,
                setup.settings.skillsFolder(),
                setup.settings.network(),
                programs);
        jobs = new Jobs(workspace.root(), outputs, programs, sandbox, setup.jobIdleTime);
        checker = new PermissionChecker(setup.permissions, workspace, own, jobs::hasSandbox, programs);
        checker.askAbout(setup.forModel ? setup.settings.askRules() : List.of());
        workspace.suggestOnly(checker::isVisible);
        setMode(setup.permissions.mode());
        builtIn = new BuiltInTools(setup, workspace, jobs, checker, this::pageSize);
        builtIn.all().forEach(this::add);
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
        pageSize = Math.min(MAX_PAGE_SIZE, characters);
    }

    /** Returns a tool that is there now. This never waits, so any thread may call it. */
    public Optional<Tool<?>> find(String name) {
        return tools.find(name);
    }

    /** Returns the names of the tools that have a name or an alias. */
    public List<String> namesFor(String nameOrAlias) {
        return tools.all().stream()
                .filter(tool ->
                        tool.name().equals(nameOrAlias) || tool.aliases().contains(nameOrAlias))
                .map(Tool::name)
                .toList();
    }

    /** Returns the files and folders that a call names, if it is valid and its tool works on files. */
    public List<String> pathsOf(String name, JsonNode arguments) {
        return find(name)
                .filter(tool ->
                        tool.kind() != Tool.Kind.COMMAND && (tool.kind() != Tool.Kind.OTHER || tool.isReadOnly()))
                .map(tool -> prepare(tool, arguments).paths())
                .orElse(List.of())
                .stream()
                .filter(path -> !path.isEmpty())
                .toList();
    }

    /** Returns the tools that read and search, for a subagent. What they show does not count as read by this toolbox's caller. */
    public List<Tool<?>> readToolsForSubagent() {
        return builtIn.readAndSearch(new ReadTracker(false));
    }

    /** Returns the built-in tools for a subagent that may change things. It has its own reads and its own shell state. */
    public List<Tool<?>> allToolsForSubagent() {
        return builtIn.forSubagent();
    }

    /** Returns the commands that run, and the jobs that have ended. Any thread may call this. */
    public List<JobState> jobs() {
        return jobs.states();
    }

    /** Ends a job, and waits a moment for that. */
    public void stopJob(String id) throws InterruptedException {
        jobs.stop(id);
    }

    /** Tells whether a rule covers, or might cover, any of some effects. */
    public boolean covers(Rule rule, List<Effect> effects) throws IOException {
        return effects.stream().anyMatch(checker.coveredBy(List.of(rule)));
    }

    /** Tells whether a change that another process began has landed. */
    public boolean hasLanded(String change) throws IOException, InterruptedException {
        return builtIn.writer.hasLanded(change);
    }

    public TurnHistory turns() {
        return builtIn.turns;
    }

    /** Returns the tool {@code edit_many}, which needs something to write its edits. It is not added. */
    public Tool<?> editManyTool(EditDrafter drafter) {
        return builtIn.editMany(drafter);
    }

    /** Returns a sentence for each local address that a running job has printed since the last call. */
    public List<String> newJobUrls() {
        return jobs.newUrls();
    }

    public Programs programs() {
        return programs;
    }

    public Map<String, String> environment() {
        return setup.environment;
    }

    /** Tells whether something may be done without asking. */
    public boolean permits(Effect effect) {
        return checker.check(List.of(effect)).kind() == Decision.Kind.ALLOW;
    }

    public Settings settings() {
        return setup.settings;
    }

    /** Tells whether a path may be read without asking. */
    public boolean mayRead(String path) {
        return checker.isVisible(path);
    }

    /** Tells whether somebody answers requests for permission, and questions. */
    public boolean isInteractive() {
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

    /** Returns the further folders of the workspace, as paths from its root. */
    public List<String> addedFolders() {
        return workspace.addedPaths();
    }

    public Permissions permissions() {
        return new Permissions(checker.mode(), setup.permissions.allow(), setup.permissions.deny());
    }

    /** Changes the mode for all calls from now on. */
    public void setMode(Mode mode) {
        checker.setMode(mode);
        jobs.useSandbox(mode == Mode.AUTO);
    }

    public List<Tool<?>> tools() {
        return tools.all();
    }

    /** Returns the tools, always in the same order. */
    public List<ToolDefinition> definitions() {
        return tools().stream().map(ToolDefinition::of).toList();
    }

    /** Counts the lines of an earlier {@code read} as seen, if it would still show the same text. */
    public void restoreRead(JsonNode arguments, String shown) {
        try {
            if (prepare(new ReadTool(workspace, new ReadTracker(false), () -> MAX_PAGE_SIZE, setup.unsaved), arguments)
                    .run()
                    .text()
                    .equals(shown)) {
                prepare("read", arguments).run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns a model's arguments for a tool, in the types of its schema wherever they have one plain reading. */
    public JsonNode coerce(String name, JsonNode arguments) {
        return find(name).map(tool -> ToolDefinition.of(tool).coerce(arguments)).orElse(arguments);
    }

    /** Validates a call, and finds its effects. Nothing runs yet. */
    public PreparedCall prepare(String name, JsonNode arguments) {
        Tool<?> tool = tools.await(name).orElse(null);
        if (tool == null) {
            List<String> names =
                    definitions().stream().map(ToolDefinition::name).toList();
            return PreparedCall.refused(new ToolResult.Failure(
                    ErrorCode.INVALID_ARGUMENT,
                    "There is no tool `" + name + "`."
                            + NameSuggestions.suggestion(
                                    name,
                                    names,
                                    each -> find(each).map(Tool::aliases).orElse(List.of()))
                            + " The tools are: "
                            + String.join(", ", names) + "."));
        }
        return prepare(tool, arguments);
    }

    /** Validates a call of a tool that need not be in this toolbox, under its permissions. */
    public PreparedCall prepare(Tool<?> tool, JsonNode arguments) {
        try {
            return new CheckedCall<>(tool, arguments, checker, setup);
        } catch (ToolException | IOException | UncheckedIOException e) {
            return PreparedCall.refused(ToolResults.failure(e));
        }
    }

    /** Ends all jobs, and stops watching the workspace. */
    @Override
    public void close() {
        builtIn.close();
    }
}
