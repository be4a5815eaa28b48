package dev.tenon.tools.internal.process;

import static java.util.stream.Collectors.joining;

import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.snapshot.CommandRecorder;
import dev.tenon.tools.result.ToolResults;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Looks after the commands that go on as jobs. */
public final class ProcessTool implements Tool<ProcessTool.Arguments> {
    private static final List<String> ACTIONS = List.of("list", "poll", "log", "write", "kill", "clear", "remove");
    private static final int LAST_SHOWN = 500;
    private static final int DEFAULT_LINES = 200;

    private final Jobs jobs;
    private final CommandRecorder recorder;

    /** The arguments of {@code process}. */
    public record Arguments(
            @Doc("list, poll, log, write, kill, clear (forget an ended job) or remove (kill and forget)")
            String action,

            @Nullable String sessionId,

            @Doc(value = "For poll: wait this long for the end", min = 0) @Nullable
            Integer timeoutMs,

            @Doc(value = "For log: first line, from 1", min = 0) @Nullable
            Integer offset,

            @Doc(min = 1) @Nullable Integer limit,
            @Nullable String data,
            @Nullable Boolean eof) {}

    /** A job, and some of its output. */
    public record State(
            String sessionId,
            String command,
            String status,
            @Nullable Integer exitCode,
            String output) implements ToolResults.OfJob {}

    /** The jobs, the oldest first. */
    public record Listed(List<State> sessions) {}

    public ProcessTool(Jobs jobs, CommandRecorder recorder) {
        this.recorder = recorder;
        this.jobs = jobs;
    }

    @Override
    public String name() {
        return "process";
    }

    @Override
    public Kind kind() {
        return Kind.COMMAND;
    }

    @Override
    public List<String> aliases() {
        return List.of("Bash");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    /** Input can make a command do anything, so it needs the permission that the command did. */
    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException {
        if (!ACTIONS.contains(arguments.action())) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT, "action must be one of " + String.join(", ", ACTIONS) + ".");
        }
        return arguments.action().equals("write") ? List.of(jobOf(arguments).exec) : List.of();
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        if (arguments.action().equals("list")) {
            return list();
        }
        Job job = jobOf(arguments);
        job.touch();
        return job.status() == Job.Status.RUNNING ? recorder.during(wrap -> act(job, arguments)) : act(job, arguments);
    }

    private ToolResult act(Job job, Arguments arguments) throws ToolException, IOException, InterruptedException {
        switch (arguments.action()) {
            case "log" -> {
                return log(job, arguments);
            }
            case "poll" -> job.await(Objects.requireNonNullElse(arguments.timeoutMs(), 0));
            case "write" ->
                job.write(Objects.requireNonNullElse(arguments.data(), ""), Objects.equals(arguments.eof(), true));
            case "clear" -> {
                if (job.status() == Job.Status.RUNNING) {
                    throw new ToolException(
                            ErrorCode.INVALID_ARGUMENT, "The job still runs. Use remove to end and forget it.");
                }
                jobs.forget(job);
            }
            default -> {
                jobs.stop(job.id);
                if (arguments.action().equals("remove")) {
                    jobs.forget(job);
                }
            }
        }
        if (arguments.action().equals("poll")
                && job.status() == Job.Status.EXITED
                && job.output.last(LAST_SHOWN + 1).length() > LAST_SHOWN) {
            String summary = job.output.summary(!Objects.equals(job.exitCode(), 0));
            if (!summary.equals(job.output.text())) {
                return result(job, () -> summary, "Use log for the rest.");
            }
        }
        return result(
                job,
                () -> job.output.last(LAST_SHOWN),
                job.output.last(LAST_SHOWN + 1).length() > LAST_SHOWN ? "Use log for earlier output." : "");
    }

    private ToolResult list() {
        List<State> all = jobs.all().stream().map(job -> stateOf(job, "")).toList();
        String summary = all.size() == 1 ? "1 job." : all.size() + " jobs.";
        String lines = all.stream()
                .map(job -> "\n" + job.sessionId() + " " + job.status() + " "
                        + job.command().lines().findFirst().orElse(""))
                .collect(joining());
        return new ToolResult.Success(summary, summary + lines, new Listed(all), false);
    }

    private ToolResult log(Job job, Arguments arguments) throws IOException {
        int first = Math.max(1, Objects.requireNonNullElse(arguments.offset(), 1));
        int limit = Objects.requireNonNullElse(arguments.limit(), DEFAULT_LINES);
        StringBuilder page = new StringBuilder();
        Iterator<String> lines = job.output.kept().lines().skip(first - 1L).iterator();
        int shown = 0;
        for (; shown < limit && page.length() < CommandOutput.MAX_SHOWN_LENGTH && lines.hasNext(); shown++) {
            String line = lines.next();
            page.append(line, 0, Math.min(line.length(), CommandOutput.MAX_SHOWN_LENGTH))
                    .append(line.length() > CommandOutput.MAX_SHOWN_LENGTH ? "…\n" : "\n");
        }
        return result(
                job,
                page::toString,
                lines.hasNext()
                        ? "Go on with offset=" + (first + shown) + "."
                        : job.output.isWhole() ? "" : "No more was kept; poll shows the end.");
    }

    /** The output is taken after the status, so that a job which is said to have ended shows its last words. */
    private ToolResult result(Job job, Supplier<String> output, String more) {
        String summary = jobs.describe(job);
        State state = stateOf(job, "");
        String shown = output.get();
        return new ToolResult.Success(
                summary,
                (shown.stripTrailing() + "\n[" + (summary + " " + more).strip() + "]").strip(),
                new State(job.id, state.command(), state.status(), state.exitCode(), shown),
                !more.isEmpty());
    }

    private static State stateOf(Job job, String output) {
        return new State(job.id, job.exec.command(), job.status().toString(), job.exitCode(), output);
    }

    private Job jobOf(Arguments arguments) throws ToolException {
        return jobs.all().stream()
                .filter(job -> job.id.equals(arguments.sessionId()))
                .findFirst()
                .orElseThrow(() -> arguments.sessionId() == null
                        ? new ToolException(
                                ErrorCode.INVALID_ARGUMENT, arguments.action() + " needs the sessionId that exec gave.")
                        : new ToolException(
                                ErrorCode.NOT_FOUND,
                                "There is no job " + arguments.sessionId() + "; it may have expired. Use list."));
    }
}
