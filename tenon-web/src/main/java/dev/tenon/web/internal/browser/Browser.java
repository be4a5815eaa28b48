package dev.tenon.web.internal.browser;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.text.Truncation;
import dev.tenon.shell.process.Programs;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.web.internal.fetch.RequestPolicy;
import dev.tenon.web.internal.fetch.SocksProxy;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A running browser and its tabs. */
final class Browser implements AutoCloseable {
    private static final int MAX_TABS = 20;
    private static final Duration OPEN_TIMEOUT = Duration.ofSeconds(10);

    final ConsoleLog consoleLog = new ConsoleLog();
    private final RequestPolicy requestPolicy;
    private final SocksProxy socksProxy;
    private final Chromium chromium;
    private final DevTools devTools;
    private final List<Tab> tabs = new CopyOnWriteArrayList<>();
    private final AtomicInteger numbers = new AtomicInteger();
    private volatile int active = 1;

    Browser(Path program, Programs programs, RequestPolicy requestPolicy) throws IOException {
        this.requestPolicy = requestPolicy;
        socksProxy = new SocksProxy(requestPolicy, consoleLog::add);
        chromium = new Chromium(program, programs, socksProxy.port());
        devTools = new DevTools(chromium.process().getOutputStream());
    }

    /** Waits until it is ready, with every request held for the request policy. */
    void start() throws ToolException, IOException, InterruptedException {
        devTools.listen(chromium.process().getInputStream(), this::take);
        try {
            devTools.call("", "Fetch.enable", DevTools.object());
            devTools.call("", "Browser.setDownloadBehavior", DevTools.object().put("behavior", "deny"));
            devTools.call(
                    "",
                    "Target.setAutoAttach",
                    DevTools.object()
                            .put("autoAttach", true)
                            .put("waitForDebuggerOnStart", true)
                            .put("flatten", true));
            await(tab -> true);
        } catch (ToolException e) {
            throw new ToolException(ErrorCode.FAILED, "The browser did not start. " + chromium.lastErrorOutput());
        }
    }

    boolean hasEnded() {
        return devTools.hasEnded();
    }

    List<Tab> tabs() {
        return tabs;
    }

    /** Returns the tab that actions go to, if any is open. */
    Optional<Tab> active() {
        return tabs.stream()
                .filter(tab -> tab.number == active)
                .findFirst()
                .or(() -> tabs.stream().findFirst());
    }

    Tab numbered(int number) throws ToolException {
        return tabs.stream()
                .filter(tab -> tab.number == number)
                .findFirst()
                .orElseThrow(() ->
                        new ToolException(ErrorCode.NOT_FOUND, "There is no tab " + number + ". Use action=tabs."));
    }

    Tab activate(Tab tab) throws ToolException, InterruptedException {
        tab.call("Page.bringToFront", DevTools.object());
        active = tab.number;
        return tab;
    }

    Tab newTab() throws ToolException, InterruptedException {
        if (tabs.size() >= MAX_TABS) {
            throw new ToolException(ErrorCode.TOO_LARGE, MAX_TABS + " tabs are open, which is the most. Close one.");
        }
        String target = devTools.call(
                        "", "Target.createTarget", DevTools.object().put("url", "about:blank"))
                .path("targetId")
                .asText();
        return activate(await(tab -> tab.target.equals(target)));
    }

    void close(Tab tab) throws ToolException, InterruptedException {
        devTools.call("", "Target.closeTarget", DevTools.object().put("targetId", tab.target));
        tabs.remove(tab);
    }

    @Override
    public void close() throws IOException {
        try (socksProxy) {
            chromium.close();
        }
    }

    private Tab await(Predicate<Tab> wanted) throws ToolException, InterruptedException {
        if (!Tab.until(OPEN_TIMEOUT, () -> tabs.stream().anyMatch(wanted))) {
            throw new ToolException(ErrorCode.FAILED, "The browser did not open a tab.");
        }
        return tabs.stream().filter(wanted).findFirst().orElseThrow();
    }

    private void take(JsonNode message) {
        String session = message.path("sessionId").asText();
        String method = message.path("method").asText();
        JsonNode event = message.path("params");
        switch (method) {
            case "Fetch.requestPaused" -> decide(event);
            case "Target.attachedToTarget" -> attach(event.path("sessionId").asText(), event.path("targetInfo"));
            case "Target.detachedFromTarget" ->
                tabs.removeIf(tab -> tab.session.equals(event.path("sessionId").asText()));
            case "Network.webSocketCreated" ->
                requestPolicy
                        .objection("GET", event.path("url").asText(), "")
                        .ifPresent(why -> consoleLog.add("Blocked a web socket:  " + why));
            case "Page.javascriptDialogOpening" -> {
                // The page stands still until its dialog is answered.
                consoleLog.add("Accepted the dialog: " + event.path("message").asText());
                devTools.post(
                        session,
                        "Page.handleJavaScriptDialog",
                        DevTools.object().put("accept", true));
            }
            default -> {
                consoleLog.note(method, event);
                tabs.stream().filter(tab -> tab.session.equals(session)).forEach(tab -> tab.note(method, event));
            }
        }
    }

    private void decide(JsonNode paused) {
        String method = paused.at("/request/method").asText();
        String url = paused.at("/request/url").asText();
        ObjectNode answer = DevTools.object().set("requestId", paused.path("requestId"));
        // A request that no frame made is the browser's own.
        boolean ofAPage = !paused.path("frameId").asText().isEmpty();
        Optional<String> objection = ofAPage
                ? requestPolicy.objection(
                        method, url, paused.at("/request/headers/Origin").asText())
                : Optional.of("");
        if (objection.isEmpty()) {
            devTools.post("", "Fetch.continueRequest", answer);
            return;
        }
        if (ofAPage) {
            consoleLog.add("Blocked " + method + " " + Truncation.withEllipsis(url, 200) + ": " + objection.get());
        }
        devTools.post("", "Fetch.failRequest", answer.put("errorReason", "BlockedByClient"));
    }

    private void attach(String session, JsonNode target) {
        if (target.path("type").asText().equals("page")) {
            Stream.of("Page", "Runtime", "Log", "Network")
                    .forEach(domain -> devTools.post(session, domain + ".enable", DevTools.object()));
            Tab tab = new Tab(
                    devTools, numbers.incrementAndGet(), target.path("targetId").asText(), session);
            tabs.add(tab);
            if (target.has("openerId")) {
                consoleLog.add("The page opened tab " + tab.number + ".");
            }
        }
        devTools.post(session, "Runtime.runIfWaitingForDebugger", DevTools.object());
    }
}
