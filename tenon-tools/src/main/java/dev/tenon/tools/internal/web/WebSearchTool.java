package dev.tenon.tools.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.Cut;
import dev.tenon.tools.internal.Untrusted;
import dev.tenon.tools.internal.settings.SearchEngine;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/** Asks the search engine that the user has set. */
public final class WebSearchTool implements Tool<WebSearchTool.Arguments> {
    private static final int USUAL_RESULTS = 8;
    private static final int MOST_RESULTS = 20;
    private static final int LONGEST_QUERY = 400;
    private static final int LONGEST_FIELD = 500;

    private final Downloads downloads;
    private final Optional<SearchEngine> engine;
    private final String braveKey;

    /** The arguments of {@code web_search}. */
    public record Arguments(
            String query, @Doc(min = 1) @Nullable Integer maxResults) {}

    /** A page that was found. */
    public record Link(String title, String url, String snippet) {}

    /** The pages, best first. */
    public record Links(List<Link> results) {}

    public WebSearchTool(Downloads downloads, Optional<SearchEngine> engine, String braveKey) {
        this.downloads = downloads;
        this.engine = engine;
        this.braveKey = braveKey;
    }

    @Override
    public String name() {
        return "web_search";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException {
        return List.of(Reach.effectOf(uriOf(arguments)));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, InterruptedException {
        boolean brave = engine.orElseThrow().isBrave();
        Downloads.Page page = downloads.get(
                uriOf(arguments),
                brave ? Map.of("Accept", "application/json", "X-Subscription-Token", braveKey) : Map.of(),
                2);
        List<Link> links = jsonOf(page, brave)
                .at(brave ? "/web/results" : "/results")
                .valueStream()
                .limit(Math.min(MOST_RESULTS, Objects.requireNonNullElse(arguments.maxResults(), USUAL_RESULTS)))
                .map(found -> new Link(
                        plain(found.path("title")),
                        Cut.line(found.path("url").asText(), LONGEST_FIELD),
                        plain(found.path(brave ? "description" : "content"))))
                .toList();
        String summary = "Found " + links.size() + (links.size() == 1 ? " page." : " pages.");
        String text = links.stream()
                .map(link -> link.title() + "\n" + link.url() + "\n" + link.snippet())
                .collect(joining("\n\n"));
        return new ToolResult.Success(
                summary, links.isEmpty() ? summary : Untrusted.label("web search", text), new Links(links), false);
    }

    private URI uriOf(Arguments arguments) throws ToolException {
        SearchEngine set = engine.orElseThrow(() -> new ToolException(
                ErrorCode.FAILED,
                "No search engine is set. The user can name one under \"webSearch\" in the settings."));
        if (set.isBrave() && !braveKey.matches("[!-~]+")) {
            throw new ToolException(ErrorCode.FAILED, "Brave needs a key, which the user can put in BRAVE_API_KEY.");
        }
        if (arguments.query().isBlank() || arguments.query().length() > LONGEST_QUERY) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT, "A query must have from 1 to " + LONGEST_QUERY + " characters.");
        }
        return Reach.parse(set.base()
                + (set.isBrave() ? "/res/v1/web/search?q=" : "/search?format=json&q=")
                + URLEncoder.encode(arguments.query(), UTF_8));
    }

    private static JsonNode jsonOf(Downloads.Page page, boolean brave) throws ToolException {
        String advice = brave ? "The user should check BRAVE_API_KEY." : "SearXNG must have json among its formats.";
        if (page.status() != 200) {
            throw new ToolException(
                    ErrorCode.FAILED,
                    "The search engine answered with the status " + page.status() + ". "
                            + (page.status() == 429 ? "Search less often." : advice));
        }
        try {
            return new ObjectMapper().readTree(page.body());
        } catch (IOException e) {
            throw new ToolException(ErrorCode.FAILED, "The search engine's answer is not JSON. " + advice);
        }
    }

    private static String plain(JsonNode html) {
        return Cut.line(Jsoup.parseBodyFragment(html.asText()).text(), LONGEST_FIELD);
    }
}
