package dev.tenon.web.internal.fetch;

import dev.tenon.base.text.Truncation;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolResults;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/** Shows a page of the web as Markdown, a part at a time. */
public final class FetchTool implements Tool<FetchTool.Arguments> {
    private static final int MAX_MEGABYTES = 5;
    private static final int MAX_SHOWN_LENGTH = 20_000;
    private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?(\\w[\\w-]*)");

    private final WebClient webClient;
    private final IntSupplier pageSize;
    /** Its later parts come from here, so that they fit the first. */
    private Fetched last = new Fetched("", "");

    private String lastAsked = "";

    /** The arguments of {@code web_fetch}. */
    public record Arguments(
            String url,

            @Doc(value = "Characters to skip", min = 0) @Nullable
            Integer offset) {}

    /** Text from the URL that the redirects led to. */
    public record Fetched(String url, String text) {}

    public FetchTool(WebClient webClient, IntSupplier pageSize) {
        this.webClient = webClient;
        this.pageSize = pageSize;
    }

    @Override
    public String name() {
        return "web_fetch";
    }

    @Override
    public List<String> aliases() {
        return List.of("WebFetch");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException {
        return List.of(HostPolicy.effectOf(HostPolicy.parse(arguments.url())));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        int offset = Objects.requireNonNullElse(arguments.offset(), 0);
        if (offset == 0 || !arguments.url().equals(lastAsked)) {
            last = fetch(HostPolicy.parse(arguments.url()));
            lastAsked = arguments.url();
        }
        int length = last.text().length();
        if (offset > length) {
            throw new ToolException(ErrorCode.INVALID_ARGUMENT, "The page has only " + length + " characters.");
        }
        String text = Truncation.start(last.text().substring(offset), Math.min(MAX_SHOWN_LENGTH, pageSize.getAsInt()));
        int end = offset + text.length();
        return new ToolResult.Success(
                "Fetched " + text.length() + " of " + length + " characters from " + last.url() + ".",
                ToolResults.untrusted(last.url(), text)
                        + (end < length
                                ? "\n[" + (length - end) + " more characters; go on with offset=" + end + ".]"
                                : ""),
                new Fetched(last.url(), text),
                end < length);
    }

    private Fetched fetch(URI uri) throws ToolException, IOException, InterruptedException {
        WebClient.Page page =
                webClient.get(uri, Map.of("Accept", "text/markdown, text/html;q=0.9, */*;q=0.5"), MAX_MEGABYTES);
        if (page.status() / 100 != 2) {
            throw new ToolException(
                    page.status() == 404 ? ErrorCode.NOT_FOUND : ErrorCode.FAILED,
                    page.uri().getHost() + " answered with the status " + page.status() + ".");
        }
        return new Fetched(page.uri().toString(), textOf(page));
    }

    private static String textOf(WebClient.Page page) throws ToolException, IOException {
        Optional<String> charset = CHARSET.matcher(page.type())
                .results()
                .map(found -> found.group(1))
                .filter(Charset::isSupported)
                .findFirst();
        if (page.type().toLowerCase(Locale.ROOT).contains("html")) {
            return HtmlToMarkdown.of(Jsoup.parse(
                    new ByteArrayInputStream(page.body()),
                    charset.orElse(null),
                    page.uri().toString()));
        }
        return charset.map(name -> new String(page.body(), Charset.forName(name)))
                .or(() -> SourceText.decode(page.body()).map(SourceText::text))
                .filter(text -> !text.startsWith("%PDF-"))
                .orElseThrow(() -> new ToolException(
                        ErrorCode.INVALID_ARGUMENT,
                        "It is a binary file of " + page.body().length + " bytes, and no page."));
    }
}
