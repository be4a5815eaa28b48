package dev.tenon.app.session;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.base.concurrent.Threads;
import dev.tenon.model.Model;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import javax.net.ssl.SSLContext;

/** Has another core load what an agent needs before its first request, while this one reads the options and the settings. */
public final class Preloading {
    private Preloading() {}

    /** Loads the JSON mapper with the log's format, and the digest that names a workspace's folders. */
    public static void start() {
        Threads.startDaemon("tenon-preload", () -> {
            LogLine.parse(1, new LogLine(1, Instant.EPOCH, new LogEntry.Header(1, "", "", "", 0)).json());
            UUID.nameUUIDFromBytes(new byte[0]);
            for (LogEntry entry : List.of(
                    new LogEntry.ModelChange("", ""),
                    new LogEntry.UserMessage("", List.of(), ""),
                    LogEntry.AssistantMessage.of("", List.of()))) {
                new LogLine(1, Instant.EPOCH, entry).json();
            }
        });
    }

    /** Reads Java's certificates, unless a model is reached without TLS. */
    static void startFor(Model model) {
        if (!model.profile().baseUrl().startsWith("http://")) {
            Threads.startDaemon(
                    "tenon-preload",
                    new FutureTask<>(() -> SSLContext.getDefault().createSSLEngine()));
        }
    }
}
