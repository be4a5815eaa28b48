package dev.tenon.web.internal.browser;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/** One page of the browser: where it is, whether it is busy, and the elements of its last snapshot. */
final class Tab {
    private static final Duration QUIET = Duration.ofMillis(200);
    private static final Duration LOAD_TIMEOUT = Duration.ofSeconds(15);
    /** Some requests never end, as those for a stream of events. */
    private static final Duration REQUESTS_TIMEOUT = Duration.ofSeconds(3);

    private static final int PAUSE_MS = 20;

    final int number;
    final String target;
    final String session;
    private final DevTools devTools;
    private final Set<String> requests = ConcurrentHashMap.newKeySet();
    private volatile Map<String, Integer> elements = Map.of();
    private volatile String url = "about:blank";
    private volatile boolean loading;
    private volatile long lastActivity = System.nanoTime();

    Tab(DevTools devTools, int number, String target, String session) {
        this.devTools = devTools;
        this.number = number;
        this.target = target;
        this.session = session;
    }

    /** Waits for a condition, and tells whether it came in time. */
    static boolean until(Duration time, BooleanSupplier condition) throws InterruptedException {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > time.toNanos()) {
                return false;
            }
            Thread.sleep(PAUSE_MS);
        }
        return true;
    }

    String url() {
        return url;
    }

    JsonNode call(String method, JsonNode params) throws ToolException, InterruptedException {
        return devTools.call(session, method, params);
    }

    /** Waits until what an action has set off seems to be over. */
    void awaitIdle() throws InterruptedException {
        lastActivity = System.nanoTime();
        BooleanSupplier quiet = () -> System.nanoTime() - lastActivity > QUIET.toNanos();
        until(REQUESTS_TIMEOUT, quiet);
        until(LOAD_TIMEOUT, () -> !loading);
        until(REQUESTS_TIMEOUT, () -> requests.isEmpty() && quiet.getAsBoolean());
    }

    /** Takes a snapshot, whose ids from now on are the only ones of this tab. */
    PageSnapshot snapshot(IntSupplier ids) throws ToolException, InterruptedException {
        PageSnapshot snapshot = new PageSnapshot(
                call("Accessibility.getFullAXTree", DevTools.object()).path("nodes"), clickable(), ids);
        elements = snapshot.elements();
        return snapshot;
    }

    /** Returns the elements that listen for clicks, which the accessibility tree does not tell. */
    private Set<Integer> clickable() throws ToolException, InterruptedException {
        ObjectNode noStyles = DevTools.object();
        noStyles.putArray("computedStyles");
        JsonNode nodes = call("DOMSnapshot.captureSnapshot", noStyles).at("/documents/0/nodes");
        return nodes.at("/isClickable/index")
                .valueStream()
                .map(at -> nodes.path("backendNodeId").path(at.asInt()).asInt())
                .collect(Collectors.toSet());
    }

    /** Returns the browser's own number for an element of the last snapshot. */
    int node(String id) throws ToolException {
        Integer node = elements.get(id);
        if (node == null) {
            throw new ToolException(
                    ErrorCode.STALE,
                    "The latest snapshot of this page has no id " + id + ". Take a snapshot, and use its ids.");
        }
        return node;
    }

    void note(String method, JsonNode event) {
        switch (method) {
            case "Network.requestWillBeSent" ->
                requests.add(event.path("requestId").asText());
            case "Network.loadingFinished", "Network.loadingFailed" ->
                requests.remove(event.path("requestId").asText());
            case "Page.frameStartedLoading", "Page.frameStoppedLoading" -> {
                if (event.path("frameId").asText().equals(target)) {
                    loading = method.equals("Page.frameStartedLoading");
                }
            }
            case "Page.frameNavigated" -> {
                if (!event.path("frame").has("parentId")) {
                    url = event.at("/frame/url").asText();
                    elements = Map.of();
                    requests.clear();
                }
            }
            case "Page.navigatedWithinDocument" ->
                url = event.path("frameId").asText().equals(target)
                        ? event.path("url").asText()
                        : url;
            default -> {
                return;
            }
        }
        lastActivity = System.nanoTime();
    }
}
