package dev.tenon.bench.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Kills {@code bin/tenon} at random moments, and checks that each conversation resumes with a valid history and repeats nothing. */
public final class Kills {
    private static final int KILLS_A_CONVERSATION = 5;
    private static final int LATEST_MILLIS = 2500;

    private final AtomicInteger requests = new AtomicInteger();
    private final AtomicInteger invalid = new AtomicInteger();
    private volatile boolean finish;

    private Kills() {}

    /** Takes the number of kills. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("tenon-kills");
        Random random = new Random(1);
        Kills model = new Kills();
        int kills = Integer.parseInt(args[0]);
        int resumed = 0;
        int unknown = 0;
        try (Loopback server = new Loopback(model::answer)) {
            for (int kill = 0; kill < kills; kill++) {
                boolean fresh = kill % KILLS_A_CONVERSATION == 0;
                model.finish = false;
                File events = folder.resolve("events").toFile();
                Process victim = (fresh
                                ? server.tenon(folder, "Work.")
                                : server.tenon(folder, "--continue", "Work on."))
                        .redirectOutput(events)
                        .start();
                // Until its first event, a new conversation does not exist.
                while (fresh && events.length() == 0 && victim.isAlive()) {
                    Thread.sleep(1);
                }
                Thread.sleep(random.nextInt(LATEST_MILLIS));
                victim.destroyForcibly().waitFor();
                model.finish = true;
                Process heir = server.tenon(folder, "--continue", "Finish.").start();
                unknown +=
                        new String(heir.getInputStream().readAllBytes(), UTF_8).contains("outcome is unknown") ? 1 : 0;
                resumed += heir.waitFor() == 0 ? 1 : 0;
            }
        }
        List<String> ran = Files.readAllLines(folder.resolve("work/ran.txt"));
        System.out.printf(
                "%d of %d resumed, %d of them with a call of unknown outcome. Invalid histories: %d. Commands run: %d, twice: %d.%n",
                resumed,
                kills,
                unknown,
                model.invalid.get(),
                ran.size(),
                ran.size() - Set.copyOf(ran).size());
    }

    private void answer(HttpExchange exchange) throws IOException {
        List<String> open = new ArrayList<>();
        boolean valid = true;
        for (JsonNode message :
                Loopback.JSON.readTree(exchange.getRequestBody()).path("messages")) {
            valid &= message.has("tool_call_id")
                    ? open.remove(message.get("tool_call_id").asText())
                    : open.isEmpty();
            message.path("tool_calls").forEach(call -> open.add(call.path("id").asText()));
        }
        invalid.addAndGet(valid && open.isEmpty() ? 0 : 1);
        int number = requests.incrementAndGet();
        String[] calls = {
            "write {'path':'f" + number + ".txt','content':'x'}",
            "exec {'command':'echo " + number + " >> ran.txt'}",
            "read {'path':'f" + number + ".txt'}"
        };
        Loopback.reply(exchange, finish ? new String[0] : calls);
    }
}
