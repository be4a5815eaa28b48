package dev.tenon.app.outside;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.rpc.Peer;
import dev.tenon.app.rpc.RpcException;
import dev.tenon.model.internal.http.HttpEndpoint;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.internal.process.Child;
import dev.tenon.tools.internal.process.Programs;
import dev.tenon.tools.internal.settings.McpSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The connection to one MCP server. */
final class Client implements Peer.Methods {
    private static final Duration TIME_TO_START = Duration.ofSeconds(30);
    /** What a link reports when the server has forgotten the session, and so has not run the request. */
    static final int SESSION_ENDED = -1404;

    private static final int MOST_TOOLS = 500;
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(?:env:)?(\\w+)(?::-([^}]*))?}");

    final McpSettings settings;

    private final Path root;
    private final String version;
    private final Map<String, String> environment;
    private final Peer peer =
            new Peer(this, Runnable::run, message -> requireNonNull(this.link).send(message));
    private volatile @Nullable Link link;
    private boolean closed;

    /** How messages travel. */
    interface Link {
        void send(JsonNode message);

        /** Returns what the server last said about itself, to follow an error. */
        default String lastWords() {
            return "";
        }

        void close();
    }

    Client(McpSettings settings, Path root, Map<String, String> environment, String version) {
        this.version = version;
        this.settings = settings;
        this.root = root;
        this.environment = environment;
    }

    /** Opens the connection, and returns the server's tools. */
    List<Tool<?>> connect() throws IOException, InterruptedException {
        open();
        return greet() ? tools() : List.of();
    }

    /** Returns whether the server has tools. */
    private boolean greet() throws IOException, InterruptedException {
        ObjectNode hello = JsonNodeFactory.instance.objectNode().put("protocolVersion", "2025-11-25");
        hello.putObject("capabilities").putObject("roots");
        hello.putObject("clientInfo").put("name", "tenon").put("version", version);
        boolean hasTools = peer.ask("initialize", hello, TIME_TO_START, id -> {})
                .path("capabilities")
                .has("tools");
        peer.tell("notifications/initialized", hello.objectNode());
        return hasTools;
    }

    private List<Tool<?>> tools() throws IOException, InterruptedException {
        List<Tool<?>> tools = new ArrayList<>();
        ObjectNode page = JsonNodeFactory.instance.objectNode();
        for (boolean more = true; more && tools.size() < MOST_TOOLS; ) {
            JsonNode listed = peer.ask("tools/list", page, TIME_TO_START, id -> {});
            listed.path("tools").forEach(tool -> tools.add(new OutsideTool(this, tool)));
            more = listed.hasNonNull("nextCursor") && !listed.path("tools").isEmpty();
            page.set("cursor", listed.get("nextCursor"));
        }
        return tools;
    }

    JsonNode call(String tool, JsonNode arguments) throws IOException, InterruptedException {
        ObjectNode params =
                JsonNodeFactory.instance.objectNode().put("name", tool).set("arguments", arguments);
        try {
            return call(params);
        } catch (RpcException e) {
            if (e.code() != SESSION_ENDED) {
                throw e;
            }
            greet();
            return call(params);
        }
    }

    private JsonNode call(ObjectNode params) throws IOException, InterruptedException {
        return peer.ask(
                "tools/call",
                params,
                settings.time(),
                id -> peer.tell("notifications/cancelled", params.objectNode().put("requestId", id)));
    }

    String lastWords() {
        return Optional.ofNullable(link).map(Link::lastWords).orElse("");
    }

    synchronized void close() {
        if (!closed) {
            closed = true;
            Optional.ofNullable(link).ifPresent(Link::close);
        }
    }

    @Override
    public JsonNode answer(String method, JsonNode params) throws RpcException {
        ObjectNode result = JsonNodeFactory.instance.objectNode();
        if (method.equals("roots/list")) {
            result.putArray("roots").addObject().put("uri", root.toUri().toString());
        } else if (!method.equals("ping")) {
            throw RpcException.noSuchMethod(method);
        }
        return result;
    }

    @Override
    public void take(String method, JsonNode params) {}

    private synchronized void open() throws IOException {
        if (closed) {
            throw new IOException("it was stopped");
        }
        Map<String, String> variables = new HashMap<>(settings.variables());
        variables.replaceAll((name, value) -> filled(value));
        link = settings.command().isEmpty()
                ? new HttpLink(
                        new HttpEndpoint(
                                filled(settings.url()),
                                "",
                                variables,
                                environment,
                                settings.time().plus(TIME_TO_START)),
                        peer)
                : new ProcessLink(
                        new Child(
                                new Programs(environment),
                                settings.command().stream().map(this::filled).toList(),
                                root,
                                variables),
                        peer);
    }

    private String filled(String text) {
        return VARIABLE.matcher(text)
                .replaceAll(variable -> Matcher.quoteReplacement(Optional.ofNullable(environment.get(variable.group(1)))
                        .or(() -> Optional.ofNullable(variable.group(2)))
                        .orElseThrow(() -> new IllegalArgumentException(variable.group(1) + " is not set."))));
    }
}
