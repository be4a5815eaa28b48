package dev.tenon.web.internal.browser;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.base.http.Hosts;
import dev.tenon.shell.process.Programs;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolResults;
import dev.tenon.web.internal.fetch.HostPolicy;
import dev.tenon.web.internal.fetch.RequestPolicy;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Lets the model use a browser, which starts at the first call and lasts until this is closed. */
public final class BrowserTool implements Tool<BrowserCall>, Closeable {
    private static final int DEFAULT_WAIT_MS = 5000;
    private static final int MAX_WAIT_MS = 60_000;
    private static final int DEFAULT_SCROLL = 600;

    private final Programs programs;
    private final Optional<String> setProgram;
    private final RequestPolicy requestPolicy;
    private final BrowserResults results = new BrowserResults();
    private Optional<Browser> running = Optional.empty();

    public BrowserTool(Programs programs, Optional<String> setProgram, HostPolicy hostPolicy) {
        this.programs = programs;
        this.setProgram = setProgram;
        requestPolicy = new RequestPolicy(hostPolicy);
    }

    @Override
    public String name() {
        return "browser";
    }

    @Override
    public String title(JsonNode arguments) {
        return name() + " "
                + arguments.path("url").asText(arguments.path("action").asText());
    }

    @Override
    public Class<BrowserCall> arguments() {
        return BrowserCall.class;
    }

    @Override
    public List<Effect> effects(BrowserCall call) throws ToolException {
        if (call.tab() != null
                && call.kind() != BrowserCall.Action.ACTIVATE
                && call.kind() != BrowserCall.Action.CLOSE) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT, "Only activate and close take a tab. Activate it first.");
        }
        return switch (call.kind()) {
            case NEW -> call.url() == null ? List.of() : opening(call);
            case NAVIGATE, ALLOW -> opening(call);
            case CLICK -> sendingForm(call.element(), false);
            case TYPE -> call.submits() ? sendingForm(call.element(), true) : List.of();
            case CDP -> {
                call.raw();
                // A script can do on a page all that a form can.
                yield activeTab().map(tab -> sendingTo(tab.url())).orElse(List.of());
            }
            default -> List.of();
        };
    }

    /** Hosts stay open once they are permitted, since pages go on loading. Sending is permitted for one call. */
    @Override
    public ToolResult run(BrowserCall call) throws ToolException, IOException, InterruptedException {
        List<Effect> granted = requestPolicy.grant(effects(call));
        try {
            return act(call, browser());
        } finally {
            if (call.kind() != BrowserCall.Action.ALLOW) {
                requestPolicy.revoke(granted.stream()
                        .filter(effect -> ((Effect.Connect) effect).access() == Effect.Access.SUBMIT)
                        .toList());
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (running.isPresent()) {
            running.get().close();
            running = Optional.empty();
        }
    }

    private ToolResult act(BrowserCall call, Browser browser) throws ToolException, InterruptedException {
        Tab tab = switch (call.kind()) {
            case NEW -> browser.newTab();
            case ACTIVATE -> browser.activate(browser.numbered(call.needed(call.tab(), "tab")));
            default -> browser.active().isPresent() ? browser.active().get() : browser.newTab();
        };
        return switch (call.kind()) {
            case TABS -> BrowserResults.tabs(browser);
            case CLOSE -> {
                browser.close(call.tab() == null ? tab : browser.numbered(call.tab()));
                yield BrowserResults.tabs(browser);
            }
            case ALLOW ->
                BrowserResults.words(
                        call.address().getHost(),
                        "Allowed. Navigate again to load what was blocked.",
                        browser.consoleLog);
            case CONSOLE -> BrowserResults.words(tab.url(), "", browser.consoleLog);
            case SCREENSHOT -> BrowserResults.screenshot(tab, browser.consoleLog);
            case CDP ->
                BrowserResults.words(
                        tab.url(),
                        tab.call(call.raw().method(), call.raw().params()).toString(),
                        browser.consoleLog);
            default -> {
                perform(call, tab, browser.consoleLog);
                tab.awaitIdle();
                yield results.page(tab, Objects.requireNonNullElse(call.offset(), 0), browser.consoleLog);
            }
        };
    }

    private static void perform(BrowserCall call, Tab tab, ConsoleLog consoleLog)
            throws ToolException, InterruptedException {
        PageActions actions = new PageActions(tab);
        switch (call.kind()) {
            case NAVIGATE, NEW -> {
                if (call.url() != null) {
                    navigate(tab, call.address(), consoleLog);
                }
            }
            case CLICK -> actions.click(call.element());
            case TYPE -> actions.type(call.element(), call.needed(call.text(), "text"), call.submits());
            case SCROLL -> {
                if (call.id() == null) {
                    actions.scrollBy(Objects.requireNonNullElse(call.pixels(), DEFAULT_SCROLL));
                } else {
                    actions.scrollTo(call.id());
                }
            }
            case WAIT -> {
                int millis = Math.min(MAX_WAIT_MS, Objects.requireNonNullElse(call.timeoutMs(), DEFAULT_WAIT_MS));
                if (!actions.waitFor(Objects.requireNonNullElse(call.text(), ""), Duration.ofMillis(millis))) {
                    throw new ToolException(
                            ErrorCode.NOT_FOUND, "The text did not show in " + millis + " ms. Take a snapshot.");
                }
            }
            default -> {}
        }
    }

    private static void navigate(Tab tab, URI address, ConsoleLog consoleLog)
            throws ToolException, InterruptedException {
        // What was just changed must not come from the cache.
        tab.call("Network.setCacheDisabled", DevTools.object().put("cacheDisabled", true));
        JsonNode result = tab.call("Page.navigate", DevTools.object().put("url", address.toString()));
        if (result.hasNonNull("errorText")) {
            throw new ToolException(
                    ErrorCode.FAILED,
                    "The page did not load (" + result.get("errorText").asText() + ").\n"
                            + ToolResults.untrusted(address.getHost(), String.join("\n", consoleLog.take())));
        }
    }

    private static List<Effect> opening(BrowserCall call) throws ToolException {
        String host = Hosts.name(call.address().getHost());
        return Stream.concat(
                        Stream.of(RequestPolicy.visiting(host)),
                        RequestPolicy.submitting(host).stream().filter(effect -> call.submits()))
                .toList();
    }

    private List<Effect> sendingForm(String id, boolean byEnter) throws ToolException {
        Tab tab = activeTab()
                .orElseThrow(() -> new ToolException(ErrorCode.STALE, "No page is open. Navigate to one first."));
        try {
            return sendingTo(new PageActions(tab).formTarget(id, byEnter));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ToolException(ErrorCode.INTERRUPTED, "The call was interrupted.");
        }
    }

    private static List<Effect> sendingTo(String url) {
        return RequestPolicy.hostOf(url).map(RequestPolicy::submitting).orElse(List.of());
    }

    private Optional<Tab> activeTab() {
        return running.filter(browser -> !browser.hasEnded()).flatMap(Browser::active);
    }

    private Browser browser() throws ToolException, IOException, InterruptedException {
        if (running.filter(browser -> !browser.hasEnded()).isEmpty()) {
            close();
            Path program = Chromium.find(setProgram, programs)
                    .orElseThrow(
                            () -> new ToolException(
                                    ErrorCode.FAILED,
                                    "No browser was found. It takes Chromium or Chrome on Linux or macOS; the user can name one under \"browser\" in the settings."));
            Browser browser = new Browser(program, programs, requestPolicy);
            try {
                browser.start();
                running = Optional.of(browser);
            } finally {
                if (running.isEmpty()) {
                    browser.close();
                }
            }
        }
        return running.orElseThrow();
    }
}
