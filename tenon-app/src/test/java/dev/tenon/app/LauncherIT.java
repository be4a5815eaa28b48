package dev.tenon.app;

import static dev.tenon.app.Launcher.CHECKOUT;
import static dev.tenon.app.Launcher.TENON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.model.ScriptedServer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives {@code bin/tenon} as a user would. */
@Timeout(180)
class LauncherIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path root;

    @TempDir
    Path home;

    private Process start(String... command) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(root.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().keySet().removeIf(name -> name.startsWith("TENON_") || name.endsWith("_API_KEY"));
        builder.environment()
                .putAll(Map.of(
                        "TENON_DAEMON",
                        "off",
                        "TENON_HOME",
                        home.toString(),
                        "TENON_CACHE",
                        Launcher.CACHE,
                        "LC_ALL",
                        "C"));
        return builder.start();
    }

    /** Sends the input, and returns the output once the process has ended. */
    private static String finish(Process process, String input) throws Exception {
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        process.waitFor();
        return out;
    }

    private static String edit(String from, String to) {
        return "{\"tool\":\"edit\",\"arguments\":{\"path\":\"a.txt\",\"oldText\":\"" + from + "\",\"newText\":\"" + to
                + "\"}}\n";
    }

    @Test
    void theAgentFindsABugFixesItLazilyAndTurnsTheTestGreen() throws Exception {
        Files.writeString(root.resolve("Cart.java"), """
                class Cart {
                    int[] prices = {250, 100};
                    int[] quantities = {2, 3};

                    /** The amount to pay. */
                    int total() {
                        int sum = 0;
                        for (int i = 0; i < prices.length; i++) {
                            sum += prices[i];
                        }
                        return sum;
                    }
                }
                """);
        Files.writeString(root.resolve("CartTest.java"), """
                class CartTest {
                    public static void main(String[] args) {
                        System.exit(new Cart().total() == 800 ? 0 : 1);
                    }
                }
                """);
        Path bin = Path.of(System.getProperty("java.home"), "bin");
        String test = "exec "
                + JSON.createObjectNode()
                        .put(
                                "command",
                                "'%1$s/javac' -d out Cart.java CartTest.java && '%1$s/java' -cp out CartTest"
                                        .formatted(bin));
        String fix = "apply "
                + JSON.createObjectNode()
                        .put("path", "Cart.java")
                        .put(
                                "update",
                                "// ... existing code ...\n    sum += prices[i] * quantities[i];\n// ... existing code ...");
        try (ScriptedServer model = new ScriptedServer()
                .calls(test, "search {\"query\":\"amount to pay\"}")
                .calls("read {\"path\":\"Cart.java\"}")
                .calls(fix, test)
                .says("Fixed.")) {
            Process run = start(
                    TENON,
                    "run",
                    "Fix the failing test",
                    "--model",
                    "openai/scripted",
                    "--base-url",
                    model.url(),
                    "--json",
                    "--allow",
                    "exec('" + bin + "/javac')",
                    "--allow",
                    "exec('" + bin + "/java')");
            List<JsonNode> events = JSON.readerFor(JsonNode.class)
                    .<JsonNode>readValues(finish(run, ""))
                    .readAll();

            assertThat(run.exitValue()).isZero();
            assertThat(events)
                    .extracting(event -> event.get("seq").asInt())
                    .isSorted()
                    .doesNotHaveDuplicates();
            assertThat(events.get(0).get("type").asText() + " "
                            + events.get(events.size() - 1).get("reason").asText())
                    .isEqualTo("start done");
            assertThat(events.stream().filter(event -> event.has("result")).map(event -> event.at("/result/data")))
                    .satisfiesExactly(
                            red -> assertThat(red.get("exitCode").asInt()).isEqualTo(1),
                            found -> assertThat(found.at("/hits/0/path").asText())
                                    .isEqualTo("Cart.java"),
                            read -> assertThat(read.get("text").asText()).contains("sum += prices[i];"),
                            applied -> assertThat(applied.get("diff").asText())
                                    .contains("+            sum += prices[i] * quantities[i];"),
                            green -> assertThat(green.get("exitCode").asInt()).isZero());
        }

        finish(start(TENON, "undo", "--turn"), "");
        assertThat(root.resolve("Cart.java")).content().contains("sum += prices[i];");
    }

    @Test
    void theReadmesFirstCommandPrintsWhatTheReadmeShowsAlsoThroughALink() throws Exception {
        Path link = Files.createSymbolicLink(root.resolve("tenon"), Path.of(TENON));

        String diff = finish(
                start(
                        link.toString(),
                        "-C",
                        CHECKOUT.toString(),
                        "apply",
                        "examples/cart/cart.js",
                        "--edit",
                        "examples/cart/edit.txt",
                        "--dry-run"),
                "");

        assertThat(CHECKOUT.resolve("README.md")).content(UTF_8).contains(diff);
        assertThat(diff).contains("+      sum += item.price * item.quantity;");
    }

    @Test
    void namesAndTextsOutsideAsciiWorkInThePlainLocale() throws Exception {
        String answers = finish(
                start(TENON, "call"),
                "{\"tool\":\"write\",\"arguments\":{\"path\":\"森.txt\",\"content\":\"林\"}}\n{\"tool\":\"grep\",\"arguments\":{\"pattern\":\"林\"}}\n{\"tool\":\"undo\"}\n");

        assertThat(answers).contains("\"path\":\"森.txt\",\"line\":1,\"text\":\"林\"");
    }

    @Test
    void aSignalEndsTheRunAndItsCommandAndClosesTheLog() throws Exception {
        try (ScriptedServer model = new ScriptedServer().calls("exec {\"command\":\"touch started; sleep 600\"}")) {
            Process run = start(
                    TENON,
                    "run",
                    "Wait",
                    "--model",
                    "openai/scripted",
                    "--base-url",
                    model.url(),
                    "--mode",
                    "full",
                    "--json");
            while (!Files.exists(root.resolve("started"))) {
                Thread.sleep(20);
            }
            List<ProcessHandle> children = run.descendants().toList();
            // Ctrl-C takes the same way, but a build that runs in the background hands it down as ignored.
            run.toHandle().destroy();

            assertThat(finish(run, "")).contains("INTERRUPTED").endsWith("\"reason\":\"interrupted\"}\n");
            assertThat(children)
                    .isNotEmpty()
                    .allMatch(child -> child.info().command().isEmpty());
        }
    }

    @Test
    void twoProcessesEditingOneFileLoseNothing() throws Exception {
        Files.writeString(
                root.resolve("a.txt"),
                IntStream.range(100, 160).mapToObj(key -> key + "=0\n").collect(joining()));
        List<Process> both = List.of(start(TENON, "call"), start(TENON, "call"));
        for (int key = 100; key < 160; key++) {
            both.get(key % 2)
                    .getOutputStream()
                    .write(edit(key + "=0", key + "=1").getBytes(UTF_8));
        }
        for (Process process : both) {
            process.getOutputStream().flush();
        }

        assertThat(finish(both.get(0), "") + finish(both.get(1), "")).doesNotContain("\"ok\":false");
        assertThat(Files.readAllLines(root.resolve("a.txt"))).hasSize(60).allMatch(line -> line.endsWith("=1"));
    }

    @Test
    void aKillAtAnyMomentLeavesTheOldFileOrTheNew() throws Exception {
        String body = "filler line\n".repeat(100_000);
        Random random = new Random(7);
        for (int round = 0; round < 6; round++) {
            Files.writeString(root.resolve("a.txt"), body + "ping\n");
            Process process = start(TENON, "call");
            process.getOutputStream()
                    .write((edit("ping", "pong") + edit("pong", "ping"))
                            .repeat(100)
                            .getBytes(UTF_8));
            process.getOutputStream().flush();
            assertThat(process.getInputStream().read()).isEqualTo('{');
            Thread.sleep(random.nextInt(400));
            process.destroyForcibly().waitFor();

            assertThat(Files.readString(root.resolve("a.txt"))
                            .replace("pong", "ping")
                            .equals(body + "ping\n"))
                    .isTrue();
        }
        finish(start(TENON, "undo"), "");
        assertThat(root.toFile().list()).containsExactly("a.txt");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFullDiskLeavesTheOldFile(boolean hardLinked) throws Exception {
        String old = "filler line\n".repeat(100) + "ping\n";
        Path file = Files.writeString(root.resolve("a.txt"), old);
        if (hardLinked) {
            Files.createLink(home.resolve("twin.txt"), file);
        }

        // The limit on file size lets the compressed journal entry through, and not the file itself.
        String answer = finish(
                start("sh", "-c", "ulimit -f 200; exec \"$0\" call", TENON), edit("ping", "pong\\n".repeat(100_000)));

        assertThat(answer).contains("FAILED");
        assertThat(file).hasContent(old);
        assertThat(root.toFile().list()).containsExactly("a.txt");
    }

    @Test
    void halfAGigabyteOfOutputFitsInASmallHeap() throws Exception {
        String answer = finish(
                start("env", "TENON_JAVA_OPTS=-Xmx128m", TENON, "call", "--mode", "full"),
                "{\"tool\":\"exec\",\"arguments\":{\"command\":\"seq 1 60000000\",\"yieldMs\":100000}}\n");

        assertThat(answer)
                .contains(
                        "\"output\":\"1\\n2\\n", "of 528888897 characters left out", "60000000\\n\"", "\"exitCode\":0")
                .hasSizeLessThan(14_000);
        try (Stream<Path> files = Files.walk(home)) {
            assertThat(files.mapToLong(file -> file.toFile().length()).sum()).isLessThan(17 << 20);
        }
    }

    @Test
    void jobsEndWhenTenonIsToldTo() throws Exception {
        Process tenon = start(TENON, "call", "--mode", "full");
        tenon.getOutputStream()
                .write("{\"tool\":\"exec\",\"arguments\":{\"command\":\"sleep 70\",\"background\":true}}\n"
                        .getBytes(UTF_8));
        tenon.getOutputStream().flush();
        assertThat(tenon.getInputStream().read()).isEqualTo('{');
        List<ProcessHandle> jobs = tenon.descendants().toList();

        tenon.toHandle().destroy();
        tenon.waitFor();

        assertThat(jobs).isNotEmpty().noneMatch(job -> job.info().command().isPresent());
    }

    @Test
    void aConversationHasOneWriterAndResumesAfterAKillWithoutRepeatingItsCommand() throws Exception {
        try (ScriptedServer server = new ScriptedServer()
                .calls("exec {\"command\":\"echo once >> ran.txt; sleep 5\"}")
                .says("Back.")) {
            Process first =
                    start(TENON, "run", "Go", "--mode", "full", "--model", "openai/small", "--base-url", server.url());
            first.getOutputStream().close();
            while (!Files.exists(root.resolve("ran.txt"))) {
                Thread.sleep(20);
            }
            Process rival = start(TENON, "run", "--continue");
            assertThat(finish(rival, "")).isEmpty();
            assertThat(rival.exitValue()).isEqualTo(1);
            List<ProcessHandle> orphans = first.descendants().toList();
            first.destroyForcibly().waitFor();
            orphans.forEach(ProcessHandle::destroyForcibly);

            assertThat(finish(start(TENON, "run", "--continue", "--mode", "full"), ""))
                    .isEqualTo("Back.\n");
            assertThat(server.requests().get(1).toString()).contains("outcome is unknown");
            assertThat(root.resolve("ran.txt")).hasContent("once");
        }
    }
}
