package dev.tenon.web;

import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.toolbox.Toolbox;
import dev.tenon.web.internal.browser.BrowserTool;
import dev.tenon.web.internal.browser.Chromium;
import dev.tenon.web.internal.fetch.FetchTool;
import dev.tenon.web.internal.fetch.HostPolicy;
import dev.tenon.web.internal.fetch.WebClient;
import dev.tenon.web.internal.fetch.WebSearchTool;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The tools {@code web_fetch}, {@code web_search} and {@code browser}, under the permissions of one toolbox. */
public final class WebTools implements Closeable {
    private final Toolbox toolbox;
    private final WebClient client;
    private final BrowserTool browser;

    public WebTools(Toolbox toolbox) {
        this.toolbox = toolbox;
        client = client(toolbox::permits, toolbox.environment());
        browser = new BrowserTool(toolbox.programs(), toolbox.settings().browser(), client.hostPolicy());
    }

    public List<Tool<?>> fetchAndSearch() {
        return List.of(
                new FetchTool(client, toolbox::pageSize),
                new WebSearchTool(
                        client,
                        toolbox.settings().searchEngine(),
                        toolbox.environment().getOrDefault("BRAVE_API_KEY", "").strip()));
    }

    /** Returns the tool, whose browser starts at its first call. */
    public Tool<?> browser() {
        return browser;
    }

    /** Returns the browser's program: the one that the settings name, or else one that is installed. */
    public static Optional<Path> findBrowser(Toolbox toolbox) {
        return Chromium.find(toolbox.settings().browser(), toolbox.programs());
    }

    /**
     * Downloads a file that the user has named, and that therefore needs no rule.
     *
     * @param advice what to add to the error if the server gives an error or a web page
     */
    public static byte[] download(String url, int maxMegabytes, Map<String, String> environment, String advice)
            throws IOException, InterruptedException {
        try {
            WebClient.Page page =
                    client(effect -> true, environment).get(HostPolicy.parse(url), Map.of(), maxMegabytes);
            if (page.status() != 200 || page.type().contains("html")) {
                throw new IOException(page.uri().getHost() + " answered with "
                        + (page.status() == 200 ? "a web page" : "the status " + page.status()) + ". " + advice);
            }
            return page.body();
        } catch (ToolException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Ends the browser. */
    @Override
    public void close() throws IOException {
        browser.close();
    }

    private static WebClient client(Predicate<Effect> permits, Map<String, String> environment) {
        return new WebClient(
                new HostPolicy(permits, InetAddress::getAllByName),
                uri -> HttpEndpoint.proxyFor(uri, environment),
                environment);
    }
}
