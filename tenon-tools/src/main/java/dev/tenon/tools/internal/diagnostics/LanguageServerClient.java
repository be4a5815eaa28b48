package dev.tenon.tools.internal.diagnostics;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.services.LanguageClient;

/** Keeps the latest errors that a language server has published for each file, and ignores all else that it says. */
final class LanguageServerClient implements LanguageClient {
    /** Some servers publish syntax errors first, and the rest a moment later. */
    private static final Duration QUIET = Duration.ofMillis(300);

    private final Map<Path, PublishDiagnosticsParams> published = new HashMap<>();
    private long lastWord;

    /** Forgets what was said of a file's earlier text. */
    synchronized void expect(Path file) {
        published.remove(file);
    }

    /** Waits until the server has spoken of a version of a file, and fallen silent. */
    synchronized PublishDiagnosticsParams await(Path file, int version) throws InterruptedException {
        while (true) {
            PublishDiagnosticsParams latest = published.get(file);
            long left = lastWord + QUIET.toNanos() - System.nanoTime();
            if (latest == null || (latest.getVersion() != null && latest.getVersion() < version)) {
                wait();
            } else if (left > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            } else {
                return latest;
            }
        }
    }

    @Override
    public synchronized void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
        if (diagnostics.getUri().startsWith("file:")) {
            published.put(Path.of(URI.create(diagnostics.getUri())), diagnostics);
            lastWord = System.nanoTime();
            notifyAll();
        }
    }

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void telemetryEvent(Object event) {}

    @Override
    public void showMessage(MessageParams message) {}

    @Override
    public void logMessage(MessageParams message) {}
}
