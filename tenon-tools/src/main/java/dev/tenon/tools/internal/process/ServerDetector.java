package dev.tenon.tools.internal.process;

import java.time.Duration;
import java.util.regex.Pattern;

/** Tells a command that will not end by itself from a build or a test run, which is waited for. */
final class ServerDetector {
    /** How long a server must have been silent after its announcement. */
    private static final Duration QUIET = Duration.ofSeconds(1);

    /** How long a command that only has a server's name gets to end. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    private static final Duration MAX_WAIT = Duration.ofMinutes(10);
    private static final int CHECK_EVERY_MS = 200;

    private static final Pattern ANNOUNCEMENT = Pattern.compile(
            "(?i)https?://(?:localhost|127\\.0\\.0\\.1|0\\.0\\.0\\.0|\\[::1?]):\\d|\\b(?:listening|serving|running) (?:on|at|HTTP)\\b|\\bserver (?:is )?(?:started|ready|running)|\\bready in \\d");
    private static final Pattern WAITS =
            Pattern.compile("(?i)\\b(?:watching|waiting) for (?:file )?changes|press (?:ctrl.c|q) to|watch usage");
    private static final Pattern SERVER = Pattern.compile(
            "\\b(?:(?:npm|pnpm|yarn|bun)(?: run)? (?:dev|start|serve|watch)|runserver|http\\.server|uvicorn|gunicorn|flask run|bootRun|spring-boot:run|tail -\\w*[fF]|compose up(?!.* -d))(?![\\w:-])|--watch(?![\\w=-])");

    /** Tests start servers too. */
    private static final Pattern TESTS = Pattern.compile("(?i)test|jest|mocha|spec\\b|verify|\\bcheck\\b");

    private ServerDetector() {}

    /** Waits until a job ends, looks like a server, or has run for ten minutes. */
    static void awaitUnlessServer(Job job) throws InterruptedException {
        String command = job.exec.command();
        long start = System.nanoTime();
        long changed = start;
        String last = "";
        while (job.status() == Job.Status.RUNNING
                && System.nanoTime() - start < (SERVER.matcher(command).find() ? GRACE : MAX_WAIT).toNanos()) {
            job.await(CHECK_EVERY_MS);
            String now = job.output.last(2000);
            changed = now.equals(last) ? changed : System.nanoTime();
            last = now;
            if (System.nanoTime() - changed > QUIET.toNanos()
                    && (WAITS.matcher(now).find()
                            || (ANNOUNCEMENT.matcher(now).find()
                                    && !TESTS.matcher(command).find()))) {
                return;
            }
        }
    }
}
