package dev.tenon.tools.internal.process;

import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.files.Folders;
import dev.tenon.shell.process.Programs;
import dev.tenon.shell.process.Sandbox;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.result.JobState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The processes of one conversation. They all end when it is closed, or when Java exits. */
public final class Jobs implements AutoCloseable {
    /** After this long without a call about it, a job is ended and forgotten. */
    public static final Duration DEFAULT_IDLE_TIME = Duration.ofMinutes(30);

    private static final Duration OUTPUT_KEPT = Duration.ofDays(7);
    private static final int MAX_RUNNING = 64;
    private static final int TAIL_LENGTH = 2000;
    private static final int STOP_TIMEOUT_MS = 3000;

    private final Path root;
    private final Path outputs;
    private final Programs programs;
    private final Sandbox sandbox;
    private volatile boolean sandboxed;
    private final Duration idle;
    private final Map<String, Job> jobs = new LinkedHashMap<>();
    private final List<Process> servers = new ArrayList<>();
    private final Thread onExit = new Thread(this::endAll);
    private final String mark = Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";
    private final LocalUrls urls = new LocalUrls();
    private boolean used;

    /**
     * Takes the workspace and the folder for long output.
     *
     * @param sandbox what commands run in once that is turned on, if it works and they do not ask to run outside
     */
    public Jobs(Path root, Path outputs, Programs programs, Sandbox sandbox, Duration idle) {
        this.root = root;
        this.outputs = outputs;
        this.programs = programs;
        this.sandbox = sandbox;
        this.idle = idle;
    }

    public boolean hasSandbox() {
        return sandboxed && sandbox.works();
    }

    public void useSandbox(boolean on) {
        sandboxed = on;
    }

    /** Runs a program that the user has configured to its end, and returns its output if it failed. */
    public Optional<String> failureOf(List<String> command, Duration timeout) throws IOException, InterruptedException {
        Job job = launch(command, new Effect.Exec(command.get(0), "", false), false, timeout, builder -> {});
        try {
            job.await(2 * timeout.toMillis());
        } finally {
            forget(job);
        }
        // A program that cannot be started shows by these codes, or in the sandbox by its message.
        int code = Objects.requireNonNullElse(job.exitCode(), 0);
        if (job.status() != Job.Status.EXITED
                || code == 126
                || code == 127
                || job.output.text().startsWith("bwrap: ")) {
            throw new IOException(
                    job.status() == Job.Status.EXITED ? job.output.last(200).strip() : "it took too long.");
        }
        return code == 0 ? Optional.empty() : Optional.of(job.output.kept());
    }

    /** Starts a program that the user has configured, to be spoken to through its streams. Call it on a thread that lasts. */
    public synchronized Process serve(List<String> command) throws IOException {
        begin();
        servers.add(programs.prepare(confined(command, root, false), root, mark)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start());
        return servers.get(servers.size() - 1);
    }

    /** Returns a sentence for each local address that a running job has newly printed. */
    public synchronized List<String> newUrls() {
        return urls.news(all());
    }

    public List<JobState> states() {
        return all().stream()
                .map(job -> new JobState(
                        job.id,
                        job.exec.command(),
                        job.status().toString(),
                        job.isAwaited(),
                        job.output.last(TAIL_LENGTH)))
                .toList();
    }

    public void stop(String id) throws InterruptedException {
        for (Job job : all()) {
            if (job.id.equals(id)) {
                job.kill(Job.Status.KILLED);
                job.await(STOP_TIMEOUT_MS);
            }
        }
    }

    /** Starts a line, which is that of its effect or stands for it. {@code adjust} may change its variables and its standard error. */
    Job start(String line, Effect.Exec exec, boolean takesInput, Duration timeout, Consumer<ProcessBuilder> adjust)
            throws IOException {
        return launch(programs.shell(line), exec, takesInput, timeout, adjust);
    }

    /** Returns the variables that a command starts with. */
    Map<String, String> environment() {
        return programs.prepare(List.of(), root, mark).environment();
    }

    /** Returns a new file that commands cannot reach from the sandbox. */
    Path newPrivateFile() throws IOException {
        return Files.createTempFile(Folders.createPrivate(outputs), "state", "");
    }

    synchronized List<Job> all() {
        jobs.values()
                .removeIf(job ->
                        job.status() != Job.Status.RUNNING && job.idleTime().compareTo(idle) >= 0);
        return List.copyOf(jobs.values());
    }

    /** Drops a job from the list, and ends it if it still runs. */
    void forget(Job job) {
        if (job.status() == Job.Status.RUNNING) {
            job.kill(Job.Status.KILLED);
        }
        synchronized (this) {
            jobs.remove(job.id);
        }
    }

    /** Returns a line on how a job stands, and on the sandbox if that may be why it failed. */
    String describe(Job job) {
        return switch (job.status()) {
            case RUNNING -> "Running as job " + job.id + "; use process to wait for it, read its log or end it.";
            case TIMED_OUT -> "Timed out, and was ended.";
            case KILLED -> "Killed.";
            case EXITED ->
                "Exit code " + job.exitCode() + "."
                        + Optional.of(sandbox)
                                .filter(box ->
                                        !job.exec.outside() && hasSandbox() && !Objects.equals(job.exitCode(), 0))
                                .flatMap(box -> box.explain(job.output.last(CommandOutput.MAX_SHOWN_LENGTH)))
                                .map(advice -> " " + advice)
                                .orElse("");
        };
    }

    @Override
    public void close() {
        endAll();
        Threads.removeShutdownHook(onExit);
    }

    private synchronized Job launch(
            List<String> command,
            Effect.Exec exec,
            boolean takesInput,
            Duration timeout,
            Consumer<ProcessBuilder> adjust)
            throws IOException {
        if (all().stream().filter(job -> job.status() == Job.Status.RUNNING).count() >= MAX_RUNNING) {
            throw new IOException(MAX_RUNNING + " jobs are running, which is the most. End one with process.");
        }
        begin();
        String id = HexFormat.of().toHexDigits(new SecureRandom().nextLong());
        Job job = new Job(id, mark + id, exec, outputs.resolve(id + ".txt"));
        Path folder = root.resolve(exec.folder());
        ProcessBuilder builder = programs.prepare(confined(command, folder, exec.outside()), folder, mark + id);
        adjust.accept(builder);
        job.start(builder, takesInput, timeout, idle);
        jobs.put(id, job);
        return job;
    }

    private List<String> confined(List<String> command, Path folder, boolean outside) throws IOException {
        return !outside && hasSandbox() ? sandbox.around(command, folder) : command;
    }

    private void begin() {
        if (!used) {
            Runtime.getRuntime().addShutdownHook(onExit);
            Folders.pruneBeside(outputs, OUTPUT_KEPT);
            used = true;
        }
    }

    private synchronized void endAll() {
        if (used) {
            Programs.endAll(
                    Stream.concat(jobs.values().stream().map(Job::process), servers.stream())
                            .toList(),
                    mark);
        }
        sandbox.close();
    }
}
