package dev.tenon.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a command line in a shell and waits for it. */
public final class ExecTool implements Tool<ExecTool.Arguments> {
    private static final int USUAL_TIMEOUT_MS = 120_000;
    private static final Duration TIME_TO_END = Duration.ofSeconds(2);

    /** A child in the background can keep the pipe open long after the command has ended. */
    private static final Duration TIME_TO_DRAIN = Duration.ofMillis(500);

    private static final List<String> OWN_KEYS =
            List.of("OPENAI_API_KEY", "ANTHROPIC_API_KEY", "GEMINI_API_KEY", "TENON_APPLY_API_KEY");

    private final Workspace workspace;

    /** The arguments of {@code exec}. */
    public record Arguments(
            String command,
            @Nullable String cwd,
            @Doc("Default 120000") @Nullable Integer timeoutMs) {}

    /** What a command printed on both of its streams, and how it ended. */
    public record Ran(String output, int exitCode, boolean timedOut) {}

    public ExecTool(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public String name() {
        return "exec";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return List.of(
                new Effect.Exec(arguments.command()),
                new Effect.Read(workspace
                        .locate(Objects.requireNonNullElse(arguments.cwd(), ""))
                        .path()));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        Workspace.Location folder = workspace.existing(Objects.requireNonNullElse(arguments.cwd(), ""));
        if (!Files.isDirectory(folder.file())) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT, "cwd must be a folder, and " + folder.shown() + " is not.");
        }
        int timeout = Objects.requireNonNullElse(arguments.timeoutMs(), USUAL_TIMEOUT_MS);
        Process process = start(arguments.command(), folder.file());
        Output output = new Output();
        Thread reader = new Thread(() -> output.drain(process.getInputStream()), "tenon-output");
        reader.setDaemon(true);
        reader.start();
        boolean ended = false;
        try {
            ended = process.waitFor(timeout, TimeUnit.MILLISECONDS);
        } finally {
            if (!ended) {
                end(process);
            }
        }
        reader.join(TIME_TO_DRAIN.toMillis());
        Ran ran = new Ran(output.text(), process.waitFor(), !ended);
        String summary =
                ended ? "Exit code " + ran.exitCode() + "." : "Timed out after " + timeout + " ms, and was ended.";
        return new ToolResult.Success(
                summary, (ran.output().stripTrailing() + "\n[" + summary + "]").strip(), ran, output.isCut());
    }

    private static Process start(String command, Path folder) throws IOException {
        boolean windows = System.getProperty("os.name").startsWith("Windows");
        List<String> shell = windows
                ? List.of(
                        "powershell",
                        "-NoProfile",
                        "-NonInteractive",
                        "-EncodedCommand",
                        Base64.getEncoder().encodeToString(command.getBytes(UTF_16LE)))
                : List.of(Files.isExecutable(Path.of("/bin/bash")) ? "/bin/bash" : "/bin/sh", "-c", command);
        ProcessBuilder builder =
                new ProcessBuilder(shell).directory(folder.toFile()).redirectErrorStream(true);
        OWN_KEYS.forEach(builder.environment()::remove);
        builder.environment().putAll(Map.of("PAGER", "cat", "GIT_PAGER", "cat", "GIT_TERMINAL_PROMPT", "0"));
        Process process = builder.start();
        process.getOutputStream().close();
        return process;
    }

    /** Asks the process and all that it started to end, and after a while makes them. */
    private static void end(Process process) {
        List<ProcessHandle> tree = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        tree.forEach(ProcessHandle::destroy);
        CompletableFuture.allOf(tree.stream().map(ProcessHandle::onExit).toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, TIME_TO_END.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        tree.stream()
                .flatMap(member -> Stream.concat(member.descendants(), Stream.of(member)))
                .toList()
                .forEach(ProcessHandle::destroyForcibly);
    }
}
