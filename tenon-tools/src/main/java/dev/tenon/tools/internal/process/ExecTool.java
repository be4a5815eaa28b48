package dev.tenon.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.shell.process.Programs;
import dev.tenon.shell.script.ParsedCommandLine;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.permission.PermissionChecker;
import dev.tenon.tools.internal.snapshot.CommandRecorder;
import dev.tenon.tools.internal.workspace.ReadTracker;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs a command line in the user's shell. One that takes long goes on as a job. */
public final class ExecTool implements Tool<ExecTool.Arguments> {
    private static final int DEFAULT_YIELD_MS = 10_000;

    /** Long enough to see a job fail at once. */
    private static final int BACKGROUND_YIELD_MS = 200;

    private final Workspace workspace;
    private final Jobs jobs;
    private final ReadTracker readTracker;
    private final CommandRecorder recorder;
    private final PermissionChecker checker;

    /** Only a model has one. A script's commands all start alike, and become jobs after ten seconds. */
    private final Optional<ShellState> state;

    /** The arguments of {@code exec}. */
    public record Arguments(
            String command,
            @Doc(rare = true) @Nullable String cwd,
            @Doc(min = 1) @Nullable Integer timeoutMs,
            @Doc("For a server, in place of &") @Nullable Boolean background,

            @Doc(value = "Wait this long before it becomes a job", min = 0, rare = true) @Nullable
            Integer yieldMs,

            @Doc("Leave the sandbox") @Nullable Boolean outside) {}

    public ExecTool(
            Workspace workspace,
            Jobs jobs,
            ReadTracker readTracker,
            CommandRecorder recorder,
            boolean forModel,
            PermissionChecker checker) {
        this.readTracker = readTracker;
        this.recorder = recorder;
        this.checker = checker;
        state = forModel ? Optional.of(new ShellState(workspace)) : Optional.empty();
        this.workspace = workspace;
        this.jobs = jobs;
    }

    @Override
    public String name() {
        return "exec";
    }

    @Override
    public Kind kind() {
        return Kind.COMMAND;
    }

    @Override
    public List<String> aliases() {
        return List.of("Bash", "shell", "run", "run_command", "run_terminal_cmd");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        Effect.Exec exec = execOf(arguments);
        return List.of(exec, new Effect.Read(exec.folder()));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        Effect.Exec exec = execOf(arguments);
        Workspace.Location folder = workspace.existing(exec.folder());
        if (!Files.isDirectory(folder.file())) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT, "cwd must be a folder, and " + folder.shown() + " is not.");
        }
        return recorder.during(wrap -> run(arguments, exec, wrap));
    }

    private ToolResult run(Arguments arguments, Effect.Exec exec, UnaryOperator<List<String>> wrap)
            throws IOException, InterruptedException {
        boolean background = Objects.equals(arguments.background(), true);
        // What a command in the sandbox exported must not steer one outside it.
        boolean keepsVariables = checker.runsCommandsFreely() && !exec.outside();
        Optional<Path> report = state.isPresent() && !background && ShellState.mayChange(exec.command())
                ? Optional.of(jobs.newPrivateFile())
                : Optional.empty();
        try {
            Job job = jobs.start(
                    checker.takePrelude(exec)
                            + (report.isPresent() ? ShellState.reporting(exec.command()) : exec.command()),
                    exec,
                    background,
                    Duration.ofMillis(Objects.requireNonNullElse(arguments.timeoutMs(), Integer.MAX_VALUE)),
                    builder -> {
                        // A sandboxed command ends with Tenon.
                        if (!background && (exec.outside() || !jobs.hasSandbox())) {
                            builder.command(Programs.inSession(builder.command(), wrap));
                        }
                        state.filter(known -> keepsVariables).ifPresent(known -> known.applyTo(builder.environment()));
                        report.ifPresent(file -> builder.redirectError(file.toFile()));
                    });
            await(job, arguments, background);
            Job.Status status = job.status();
            boolean reports = report.isPresent() && status == Job.Status.EXITED;
            return result(
                    job,
                    status,
                    background,
                    reports
                            ? state.orElseThrow()
                                    .update(
                                            report.orElseThrow(),
                                            jobs.environment(),
                                            arguments.cwd() == null,
                                            keepsVariables)
                            : "");
        } finally {
            report.ifPresent(file -> file.toFile().delete());
        }
    }

    private void await(Job job, Arguments arguments, boolean background) throws InterruptedException {
        try {
            if (arguments.yieldMs() == null && !background && state.isPresent()) {
                ServerDetector.awaitUnlessServer(job);
            } else {
                job.await(Objects.requireNonNullElse(
                        arguments.yieldMs(), background ? BACKGROUND_YIELD_MS : DEFAULT_YIELD_MS));
            }
        } catch (InterruptedException e) {
            jobs.forget(job);
            throw e;
        }
    }

    private ToolResult result(Job job, Job.Status status, boolean background, String remark) throws IOException {
        boolean stays = background || status == Job.Status.RUNNING;
        String summary = jobs.describe(job);
        String whole = job.output.text();
        String shown = state.isPresent() || job.output.isCut()
                ? job.output.summary(!Objects.equals(job.exitCode(), 0))
                : whole;
        ToolData.CommandResult ran = new ToolData.CommandResult(
                job.output.isCut() ? shown : whole,
                status.toString(),
                status == Job.Status.RUNNING ? null : job.exitCode(),
                stays ? job.id : null);
        readTracker.shownByCommand(shown);
        if (!stays) {
            jobs.forget(job);
        }
        return new ToolResult.Success(
                summary, (shown.stripTrailing() + "\n[" + summary + remark + "]").strip(), ran, job.output.isCut());
    }

    private Effect.Exec execOf(Arguments arguments) throws ToolException, IOException {
        if (arguments.command().getBytes(UTF_8).length > ParsedCommandLine.MAX_LENGTH) {
            throw new ToolException(
                    ErrorCode.TOO_LARGE,
                    "A command can have at most " + ParsedCommandLine.MAX_LENGTH
                            + " bytes. Write a script, and run that.");
        }
        if (arguments.command().isBlank() || arguments.command().indexOf(0) >= 0) {
            throw new ToolException(ErrorCode.INVALID_ARGUMENT, "The command is empty, or has a null character.");
        }
        return new Effect.Exec(
                arguments.command(),
                workspace
                        .locate(Objects.requireNonNullElseGet(
                                arguments.cwd(),
                                () -> state.map(ShellState::folder).orElse("")))
                        .path(),
                Objects.equals(arguments.outside(), true));
    }
}
