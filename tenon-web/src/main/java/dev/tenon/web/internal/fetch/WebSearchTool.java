package dev.tenon.web.internal.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolResults;
import dev.tenon.tools.settings.WebSearchSettings;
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
    private static final int DEFAULT_RESULTS = 8;
    private static final int MAX_RESULTS = 20;
    private static final int MAX_QUERY_LENGTH = 400;
    private static final int MAX_FIELD_LENGTH = 500;

    private final WebClient webClient;
    private final Optional<WebSearchSettings> engine;
    private final String braveKey;

    /** The arguments of {@code web_search}. */
    public record Arguments(
            String query, @Doc(min = 1) @Nullable Integer maxResults) {}

    /** A page that was found. */
    public record Link(String title, String url, String snippet) {}

    /** The pages, best first. */
    public record Links(List<Link> results) {}

    public WebSearchTool(WebClient webClient, Optional<WebSearchSettings> engine, String braveKey) {
        this.webClient = webClient;
        this.engine = engine;
        this.braveKey = braveKey;
    }

    @Override
    public String name() {
        return "web_search";
    }

    @Override
    public List<String> aliases() {
        return List.of("WebSearch");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException {
        return List.of(HostPolicy.effectOf(uriOf(arguments)));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, InterruptedException {
        boolean brave = engine.orElseThrow().isBrave();
        WebClient.Page page = webClient.get(
                uriOf(arguments),
                brave ? Map.of("Accept", "application/json", "X-Subscription-Token", braveKey) : Map.of(),
                2);
        List<Link> links = jsonOf(page, brave)
                .at(brave ? "/web/results" : "/results")
                .valueStream()
                .limit(Math.min(MAX_RESULTS, Objects.requireNonNullElse(arguments.maxResults(), DEFAULT_RESULTS)))
                .map(found -> new Link(
                        plain(found.path("title")),
                        Truncation.firstLine(found.path("url").asText(), MAX_FIELD_LENGTH),
                        plain(found.path(brave ? "description" : "content"))))
                .toList();
        String summary = "Found " + links.size() + (links.size() == 1 ? " page." : " pages.");
        String text = links.stream()
                .map(link -> link.title() + "\n" + link.url() + "\n" + link.snippet())
                .collect(joining("\n\n"));
        return new ToolResult.Success(
                summary,
                links.isEmpty() ? summary : ToolResults.untrusted("web search", text),
                new Links(links),
                false);
    }

    private URI uriOf(Arguments arguments) throws ToolException {
        WebSearchSettings set = engine.orElseThrow(() -> new ToolException(
                ErrorCode.FAILED,
                "No search engine is set. The user can name one under \"webSearch\" in the settings."));
        if (set.isBrave() && !braveKey.matches("[!-~]+")) {
            throw new ToolException(ErrorCode.FAILED, "Brave needs a key, which the user can put in BRAVE_API_KEY.");
        }
        if (arguments.query().isBlank() || arguments.query().length() > MAX_QUERY_LENGTH) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT, "A query must have from 1 to " + MAX_QUERY_LENGTH + " characters.");
        }
        return HostPolicy.parse(set.base()
                + (set.isBrave() ? "/res/v1/web/search?q=" : "/search?format=json&q=")
                + URLEncoder.encode(arguments.query(), UTF_8));
    }

    private static JsonNode jsonOf(WebClient.Page page, boolean brave) throws ToolException {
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
        return Truncation.firstLine(Jsoup.parseBodyFragment(html.asText()).text(), MAX_FIELD_LENGTH);
    }
}
