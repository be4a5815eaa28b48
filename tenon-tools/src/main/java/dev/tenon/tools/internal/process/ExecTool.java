package dev.tenon.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.shell.script.ParsedCommandLine;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolData;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a command line in the user's shell. One that takes long goes on as a job. */
public final class ExecTool implements Tool<ExecTool.Arguments> {
    private static final int DEFAULT_YIELD_MS = 10_000;

    /** Long enough to see a job fail at once. */
    private static final int BACKGROUND_YIELD_MS = 200;

    private final Workspace workspace;
    private final Jobs jobs;

    /** The arguments of {@code exec}. */
    public record Arguments(
            String command,
            @Nullable String cwd,

            @Doc(value = "End it after this long", min = 1) @Nullable
            Integer timeoutMs,

            @Doc("Start it as a job that takes input") @Nullable
            Boolean background,

            @Doc(value = "Wait this long before it becomes a job; default 10000", min = 0) @Nullable
            Integer yieldMs,

            @Doc("Ask to run outside the sandbox") @Nullable Boolean outside) {}

    public ExecTool(Workspace workspace, Jobs jobs) {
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
        boolean background = Objects.equals(arguments.background(), true);
        Job job = jobs.start(
                exec,
                background,
                Duration.ofMillis(Objects.requireNonNullElse(arguments.timeoutMs(), Integer.MAX_VALUE)));
        try {
            job.await(Objects.requireNonNullElse(
                    arguments.yieldMs(), background ? BACKGROUND_YIELD_MS : DEFAULT_YIELD_MS));
        } catch (InterruptedException e) {
            jobs.forget(job);
            throw e;
        }
        Job.Status status = job.status();
        boolean stays = background || status == Job.Status.RUNNING;
        String summary = jobs.describe(job);
        ToolData.CommandResult ran = new ToolData.CommandResult(
                job.output.text(),
                status.toString(),
                status == Job.Status.RUNNING ? null : job.exitCode(),
                stays ? job.id : null);
        if (!stays) {
            jobs.forget(job);
        }
        return new ToolResult.Success(
                summary, (ran.output().stripTrailing() + "\n[" + summary + "]").strip(), ran, job.output.isCut());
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
                        .locate(Objects.requireNonNullElse(arguments.cwd(), ""))
                        .path(),
                Objects.equals(arguments.outside(), true));
    }
}
