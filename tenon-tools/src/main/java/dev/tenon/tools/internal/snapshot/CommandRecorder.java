package dev.tenon.tools.internal.snapshot;

import static java.util.stream.Collectors.joining;

import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.files.ExclusiveLock;
import dev.tenon.base.files.Folders;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.search.engine.FileSearch;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.journal.WorkspaceWriter;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Journals what changes in a workspace while a model waits for a command. */
public final class CommandRecorder implements Closeable {
    /** The first request is on its way by then. */
    private static final Duration DELAY = Duration.ofMillis(400);

    private static final Duration MAX_WAIT = Duration.ofSeconds(30);
    private static final Duration KEPT = Duration.ofDays(7);

    private final Workspace workspace;
    private final Path folder;
    private final WorkspaceWriter writer;
    private final Function<List<String>, FileSearch> listings;
    private final Optional<Supplier<String>> turn;
    private final CountDownLatch needed = new CountDownLatch(1);
    private final FutureTask<SnapshotSlot> first = new FutureTask<>(this::takeFirst);
    private final AtomicBoolean started = new AtomicBoolean();
    private volatile boolean closed;
    private Optional<RunningMark> mark = Optional.empty();
    private Instant since = Instant.EPOCH;
    private int running;
    private boolean waited;

    /** Waits for a command, which is started through the function that it is given. */
    public interface Work {
        ToolResult run(UnaryOperator<List<String>> wrap) throws ToolException, IOException, InterruptedException;
    }

    /**
     * Nothing is read yet.
     *
     * @param folder where this workspace's snapshots are
     * @param listings lists the workspace together with some further folders
     * @param turn gives the model's turn; absent for a script, whose commands are not recorded
     */
    public CommandRecorder(
            Workspace workspace,
            Path folder,
            WorkspaceWriter writer,
            Function<List<String>, FileSearch> listings,
            Optional<Supplier<String>> turn) {
        this.workspace = workspace;
        this.folder = folder;
        this.writer = writer;
        this.listings = listings;
        this.turn = turn;
    }

    /** Journals the commands during which another Tenon was killed. */
    public void recover() throws IOException {
        for (File each : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            Optional<ExclusiveLock> lock = RunningMark.isIn(each.toPath())
                    ? ExclusiveLock.tryAcquire(each.toPath(), "lock")
                    : Optional.empty();
            if (lock.isPresent()) {
                try (ExclusiveLock held = lock.get()) {
                    recover(each.toPath(), held);
                }
            }
        }
    }

    /** Has the first snapshot taken in the background. */
    public void prepareSoon() {
        if (turn.isPresent() && !started.getAndSet(true)) {
            Threads.startDaemon("tenon-snapshot", first);
        }
    }

    /** Does some work, and journals what changes meanwhile. If that is not all, the result says so. */
    public ToolResult during(Work work) throws ToolException, IOException, InterruptedException {
        if (turn.isEmpty()) {
            return work.run(UnaryOperator.identity());
        }
        SnapshotSlot slot;
        try {
            slot = begin();
        } catch (IOException | ExecutionException | TimeoutException e) {
            return remarked(
                    work.run(UnaryOperator.identity()),
                    "Undo does not cover this command: "
                            + (e instanceof TimeoutException
                                    ? "the workspace is too large to have been copied yet."
                                    : ErrorMessages.describe(Objects.requireNonNullElse(e.getCause(), e))));
        }
        ToolResult result;
        String remark;
        try {
            result = work.run(command -> RunningMark.around(command, slot.folder));
        } finally {
            // An interrupted command has changed files too, and an interrupt would close the journal's files.
            remark = CompletableFuture.supplyAsync(() -> end(slot), task -> new Thread(task, "tenon-snapshot").start())
                    .join();
        }
        return remark.isEmpty() ? result : remarked(result, remark);
    }

    @Override
    public synchronized void close() {
        closed = true;
        needed.countDown();
        try {
            if (first.isDone()) {
                first.get().close();
            }
        } catch (IOException | ExecutionException | InterruptedException e) {
            // The snapshot is only a cache.
        }
    }

    private SnapshotSlot begin() throws IOException, InterruptedException, ExecutionException, TimeoutException {
        prepareSoon();
        needed.countDown();
        SnapshotSlot slot;
        try {
            slot = first.get(waited ? 0 : MAX_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            waited = true;
            throw e;
        }
        synchronized (this) {
            if (running == 0) {
                slot.update(() -> Thread.currentThread().isInterrupted());
                since = Instant.now();
                mark = Optional.of(
                        new RunningMark(slot.folder, turn.orElseThrow().get(), since, workspace.addedPaths()));
            }
            running++;
        }
        return slot;
    }

    @SuppressWarnings("try")
    private synchronized String end(SnapshotSlot slot) {
        try (RunningMark last = --running == 0 ? mark.orElseThrow() : null) {
            List<String> leftOut = slot.record(writer, turn.orElseThrow().get(), since, Instant.MAX);
            return leftOut.isEmpty()
                    ? ""
                    : "Undo does not cover " + leftOut.stream().limit(3).collect(joining(", "))
                            + (leftOut.size() > 3 ? " and more." : ".");
        } catch (IOException | InterruptedException e) {
            return "Undo does not cover this command: " + ErrorMessages.describe(e);
        }
    }

    private SnapshotSlot takeFirst() throws IOException, InterruptedException {
        needed.await(DELAY.toMillis(), TimeUnit.MILLISECONDS);
        for (int number = 0; !closed; number++) {
            Path own = Folders.createPrivate(folder.resolve(String.valueOf(number)));
            Optional<ExclusiveLock> lock =
                    RunningMark.isIn(own) ? Optional.empty() : ExclusiveLock.tryAcquire(own, "lock");
            if (lock.isPresent()) {
                folder.toFile().setLastModified(System.currentTimeMillis());
                Folders.pruneBeside(folder, KEPT);
                return updated(
                        new SnapshotSlot(own, lock.get(), workspace.root(), listings.apply(workspace.addedPaths())));
            }
        }
        throw new InterruptedException();
    }

    private SnapshotSlot updated(SnapshotSlot slot) throws IOException, InterruptedException {
        try {
            slot.update(() -> closed);
            if (closed) {
                throw new InterruptedException();
            }
            return slot;
        } catch (IOException | InterruptedException e) {
            slot.close();
            throw e;
        }
    }

    private void recover(Path own, ExclusiveLock lock) throws IOException {
        Optional<RunningMark.Interrupted> command = RunningMark.read(own);
        try (SnapshotSlot slot = new SnapshotSlot(
                own,
                lock,
                workspace.root(),
                listings.apply(command.map(RunningMark.Interrupted::added).orElse(List.of())))) {
            if (command.isPresent()) {
                slot.record(
                        writer,
                        command.get().turn(),
                        command.get().start(),
                        command.get().end());
            }
            RunningMark.remove(own);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static ToolResult remarked(ToolResult result, String remark) {
        return result instanceof ToolResult.Success success
                ? new ToolResult.Success(
                        success.summary() + " " + remark,
                        success.text() + "\n[" + remark + "]",
                        success.data(),
                        success.truncated())
                : result;
    }
}
