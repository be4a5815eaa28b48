package dev.tenon.web.internal.browser;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.Picture;
import dev.tenon.tools.result.ToolResults;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Words what the browser shows as results. All of it comes from pages, and is labelled so. */
final class BrowserResults {
    private static final int MAX_SHOWN_LENGTH = 12_000;

    /** No id is given twice, so none of an older snapshot can be taken for one of the latest. */
    private final AtomicInteger ids = new AtomicInteger();

    /** What the browser showed, and what went wrong in it since the last call. */
    record Seen(
            String url,
            String text,
            List<String> problems,
            @JsonIgnore Optional<Picture> picture) implements Picture.Holder {}

    ToolResult page(Tab tab, int offset, ConsoleLog consoleLog) throws ToolException, InterruptedException {
        PageSnapshot snapshot = tab.snapshot(ids::incrementAndGet);
        String rest = snapshot.text().substring(Math.min(offset, snapshot.text().length()));
        String shown = Truncation.start(rest, MAX_SHOWN_LENGTH);
        return of(
                tab.url(),
                "Tab " + tab.number + ": " + snapshot.title() + "\n" + shown,
                shown.length() < rest.length()
                        ? "It goes on: take a snapshot with offset=" + (offset + shown.length()) + "."
                        : "",
                consoleLog,
                Optional.empty());
    }

    static ToolResult screenshot(Tab tab, ConsoleLog consoleLog) throws ToolException, InterruptedException {
        String data = tab.call(
                        "Page.captureScreenshot",
                        DevTools.object().put("format", "jpeg").put("quality", 80))
                .path("data")
                .asText();
        Picture picture = Picture.of(Base64.getDecoder().decode(data))
                .orElseThrow(() -> new ToolException(
                        ErrorCode.TOO_LARGE, "The screenshot is too large. Make the window smaller."));
        return of(tab.url(), "A screenshot of tab " + tab.number + ".", "", consoleLog, Optional.of(picture));
    }

    static ToolResult tabs(Browser browser) {
        return words(
                "tabs",
                browser.tabs().stream()
                        .map(tab -> tab.number
                                + (browser.active().equals(Optional.of(tab)) ? " (active) " : " ")
                                + tab.url())
                        .collect(joining("\n")),
                browser.consoleLog);
    }

    static ToolResult words(String source, String text, ConsoleLog consoleLog) {
        String shown = Truncation.start(text, MAX_SHOWN_LENGTH);
        return of(
                source,
                shown,
                shown.length() < text.length() ? "The rest is left out. Ask for less." : "",
                consoleLog,
                Optional.empty());
    }

    private static ToolResult of(
            String url, String text, String more, ConsoleLog consoleLog, Optional<Picture> picture) {
        List<String> problems = consoleLog.take();
        String trouble = problems.isEmpty()
                ? "No new console errors or failed requests."
                : problems.stream().collect(joining("\n- ", "New in the console:\n- ", ""));
        return new ToolResult.Success(
                Truncation.withEllipsis(url, 100)
                        + (problems.isEmpty() ? "" : ": " + Truncation.firstLine(problems.get(0), 200)),
                ToolResults.untrusted(Truncation.withEllipsis(url, 300), (text + "\n\n" + trouble).strip())
                        + (more.isEmpty() ? "" : "\n[" + more + "]"),
                new Seen(url, text, problems, picture),
                !more.isEmpty());
    }
}
