package dev.tenon.bench.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.bench.speed.Launcher;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Has 64 clients send merges to {@code bin/tenon serve} for 30 seconds, and checks every answer. */
public final class MergeLoad {
    private static final int CLIENTS = 64;
    private static final int SECONDS = 30;
    private static final int FUNCTIONS = 50;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Queue<Long> nanos = new ConcurrentLinkedQueue<>();
    private final AtomicInteger errors = new AtomicInteger();
    private final AtomicInteger wrong = new AtomicInteger();
    private final URI route;

    private MergeLoad(URI route) {
        this.route = route;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("tenon-load");
        ProcessBuilder builder = new ProcessBuilder(Launcher.path(), "serve", "--port", "0", "-C", folder.toString());
        builder.environment().remove("TENON_API_KEY");
        builder.environment()
                .putAll(Map.of("TENON_HOME", folder.resolve("home").toString(), "TENON_JAVA_OPTS", "-Xmx128m"));
        Process server = builder.start();
        try {
            MergeLoad load = new MergeLoad(URI.create(
                    server.errorReader(UTF_8).readLine().replaceFirst(".* at ", "") + "/v1/chat/completions"));
            long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS);
            List<Thread> clients = IntStream.range(0, CLIENTS)
                    .mapToObj(seed -> new Thread(() -> load.sendUntil(end, new Random(seed))))
                    .toList();
            clients.forEach(Thread::start);
            for (int third = 1; third <= 3; third++) {
                Thread.sleep(SECONDS * 1000 / 3);
                System.out.println(Files.readAllLines(Path.of("/proc", String.valueOf(server.pid()), "status")).stream()
                        .filter(line -> line.startsWith("VmHWM"))
                        .collect(joining()));
            }
            for (Thread each : clients) {
                each.join();
            }
            List<Long> sorted = load.nanos.stream().sorted().toList();
            System.out.printf(
                    Locale.ROOT,
                    "%d merges a second, median %d ms, p99 %d ms; %s errors, %s wrong%n",
                    sorted.size() / SECONDS,
                    sorted.get(sorted.size() / 2) / 1_000_000,
                    sorted.get(sorted.size() * 99 / 100) / 1_000_000,
                    load.errors,
                    load.wrong);
        } finally {
            server.destroy();
        }
    }

    /** Each request has a file of 300 lines and an edit of its own, so that an answer to another would show. */
    private void sendUntil(long end, Random random) {
        while (System.nanoTime() < end) {
            int salt = random.nextInt(1_000_000);
            int edited = random.nextInt(FUNCTIONS);
            String changed = function(edited, salt).replace("return sum;", "return Math.round(sum);");
            String code = IntStream.range(0, FUNCTIONS)
                    .mapToObj(number -> function(number, salt))
                    .collect(joining("\n"));
            ObjectNode body = JSON.createObjectNode().put("model", "morph-v3-fast");
            body.putArray("messages")
                    .addObject()
                    .put("role", "user")
                    .put(
                            "content",
                            "<code>" + code + "</code>\n<update>// ... existing code ...\n" + changed
                                    + "// ... existing code ...</update>");
            long start = System.nanoTime();
            try {
                HttpResponse<String> response = client.send(
                        HttpRequest.newBuilder(route)
                                .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
                nanos.add(System.nanoTime() - start);
                if (response.statusCode() != 200) {
                    errors.incrementAndGet();
                } else if (!JSON.readTree(response.body())
                        .at("/choices/0/message/content")
                        .asText()
                        .equals(code.replace(function(edited, salt), changed))) {
                    wrong.incrementAndGet();
                }
            } catch (IOException | InterruptedException e) {
                errors.incrementAndGet();
            }
        }
    }

    private static String function(int number, int salt) {
        return "function total" + number + "(items) {\n  let sum = " + salt
                + ";\n  for (const item of items) sum += item.price" + number + ";\n  return sum;\n}\n";
    }
}
