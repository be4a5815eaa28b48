package dev.tenon.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.model.ScriptedServer;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Random turns of edits, commands and the user's own changes, during which Tenon is killed. */
@Timeout(180)
class KilledTurnsIT extends WithModel {
    private static final List<String> COMMANDS = List.of(
            "sed -i s/x/y/ %s",
            "rm -f %s", "echo z >> %s", "chmod +x %s", "mkdir -p gen/a; cp %s gen/a/", "mv %s %<s.old", "rm -rf gen");

    private final Random random = new Random(11);

    /** The user's files are as the user left them, and the others as before the turn. */
    private final Map<String, String> expected = new ConcurrentHashMap<>();

    private Map<String, String> tree() throws IOException {
        Map<String, String> tree = new TreeMap<>();
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.skip(1).toList()) {
                tree.put(
                        root.relativize(file).toString(),
                        Files.isDirectory(file)
                                ? ""
                                : Files.getPosixFilePermissions(file).size() + Files.readString(file));
            }
        }
        return tree;
    }

    private void changeAsTheUser(String name, String text) {
        try {
            expected.put(
                    name,
                    Files.getPosixFilePermissions(write(root.resolve(name), text))
                                    .size()
                            + text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a call. Before the model sends it, no command runs, and the user may change a file. */
    private ScriptedServer.Answerer step(int turn, CountDownLatch reached) {
        String file = "f" + random.nextInt(4);
        String mine = "mine" + random.nextInt(3);
        boolean userTypes = random.nextBoolean();
        String call = random.nextInt(4) == 0
                ? "<function=write>{\"path\": \"new/n" + random.nextInt() + "\", \"content\": \"x\"}</function>"
                : "<function=exec>{\"command\": \""
                        + COMMANDS.get(random.nextInt(COMMANDS.size())).formatted(file) + "; sleep 0.1; echo " + turn
                        + " >> log\"}</function>";
        return request -> {
            if (userTypes) {
                changeAsTheUser(mine, "during " + turn + call);
            }
            reached.countDown();
            return call;
        };
    }

    @Test
    void undoRestoresTheTreeAndKeepsTheUsersChanges() throws Exception {
        for (int file = 0; file < 4; file++) {
            write(root.resolve("f" + file), "x" + file + "\n");
        }
        for (int turn = 0; turn < 12; turn++) {
            expected.clear();
            expected.putAll(tree());
            server.close();
            serve();
            CountDownLatch reached = new CountDownLatch(1 + random.nextInt(4));
            for (int step = 0; step < 4; step++) {
                server.thenAnswers(step(turn, reached));
            }
            server.says("Done.");
            ProcessBuilder builder = new ProcessBuilder(Launcher.TENON, "run", "Go", "--mode", "full")
                    .directory(root.toFile())
                    .redirectInput(new File("/dev/null"))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD);
            builder.environment().putAll(environment);
            builder.environment().put("TENON_CACHE", Launcher.CACHE);
            Process tenon = builder.start();
            reached.await();
            boolean killed = turn % 4 > 0 && !tenon.waitFor(random.nextInt(250), TimeUnit.MILLISECONDS);
            (killed ? tenon.destroyForcibly() : tenon).waitFor();
            // A command outlives Tenon, and has ended by now.
            Thread.sleep(400);
            changeAsTheUser("mine0", "after " + turn);

            Map<String, String> changed = tree();
            tenon("", "undo", "--turn");
            // The next write rolls back an edit that was cut short.
            tenon("", "undo", "0");

            assertThat(tree()).as("turn " + turn).isEqualTo(expected);
            if (turn % 2 == 0 && !changed.equals(expected)) {
                changeAsTheUser("f" + random.nextInt(4), "x again " + turn + "\n");
            }
        }
    }
}
