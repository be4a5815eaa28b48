package dev.tenon.shell.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A process and all that it started. On Linux that includes those whose parents have ended: they are known by a variable
 * that they inherit, or by their session.
 */
final class ProcessTree {
    static final String MARK = "TENON_JOB";

    private static final Duration END_TIMEOUT = Duration.ofSeconds(2);
    private static final int PAUSE_MS = 10;
    private static final int MAX_ROUNDS_OF_KILLING = 50;

    private final String mark;
    private final Set<ProcessHandle> members = new HashSet<>();
    private final Set<String> sessions = new HashSet<>();

    /** Takes the first processes, and the start of the value of their mark. */
    ProcessTree(List<Process> roots, String mark) {
        this.mark = MARK + "=" + mark;
        roots.stream().filter(Process::isAlive).forEach(root -> {
            members.add(root.toHandle());
            sessions.add(String.valueOf(root.pid()));
        });
    }

    /** Asks them all to end, and once they have, or after two seconds, kills what is left. An interrupt does not cut this short. */
    void end() {
        gather();
        // When bubblewrap ends, it kills what runs in it at once.
        List<ProcessHandle> asked = members.stream()
                .filter(member -> !member.info().command().orElse("").endsWith("/bwrap"))
                .toList();
        asked.forEach(ProcessHandle::destroy);
        boolean interrupted = Thread.interrupted();
        long deadline = System.nanoTime() + END_TIMEOUT.toNanos();
        while (asked.stream().anyMatch(ProcessTree::runs) && System.nanoTime() - deadline < 0) {
            pause();
        }
        for (int round = 0; gather() && round < MAX_ROUNDS_OF_KILLING; round++) {
            members.forEach(ProcessHandle::destroyForcibly);
            pause();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Brings the members up to date, and tells whether there are any. */
    private boolean gather() {
        List.copyOf(members).forEach(member -> member.descendants().forEach(members::add));
        if (new File("/proc/self/environ").exists()) {
            ProcessHandle.allProcesses().filter(this::belongs).forEach(members::add);
        }
        members.removeIf(member -> !runs(member));
        return !members.isEmpty();
    }

    private boolean belongs(ProcessHandle process) {
        List<String> status = status(process);
        return (status.size() > 3 && sessions.contains(status.get(3)))
                || read(process, "environ").contains(mark);
    }

    /** A zombie has ended, though nothing may ever collect it. */
    private static boolean runs(ProcessHandle process) {
        return process.isAlive() && !status(process).get(0).equals("Z");
    }

    /** Returns the state, parent, group, session and so on. */
    private static List<String> status(ProcessHandle process) {
        String stat = read(process, "stat");
        return List.of(stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", 5));
    }

    private static String read(ProcessHandle process, String name) {
        try (InputStream stream = new FileInputStream("/proc/" + process.pid() + "/" + name)) {
            return new String(stream.readAllBytes(), ISO_8859_1);
        } catch (IOException goneOrForeign) {
            return "";
        }
    }

    private static void pause() {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MS));
    }
}
