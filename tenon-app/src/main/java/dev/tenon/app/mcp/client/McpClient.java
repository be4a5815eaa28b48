package dev.tenon.app.mcp.client;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.mcp.McpRevision;
import dev.tenon.app.mcp.oauth.OAuthTokens;
import dev.tenon.app.rpc.JsonRpcPeer;
import dev.tenon.app.rpc.RpcException;
import dev.tenon.base.http.HttpEndpoint;
import dev.tenon.shell.process.ChildProcess;
import dev.tenon.shell.process.Programs;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.settings.McpSettings;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The connection to one MCP server. */
final class McpClient implements JsonRpcPeer.Methods {
    private static final Duration START_TIMEOUT = Duration.ofSeconds(30);
    /** What a link reports when the server has forgotten the session, and so has not run the request. */
    static final int SESSION_ENDED = -1404;

    private static final int MAX_TOOLS = 500;
    private static final int MAX_ROUNDS = 10;

    final McpSettings settings;

    private final Path root;
    private final Programs programs;
    private final String version;
    private final Path settingsFolder;
    private final Map<String, String> environment;
    private final JsonRpcPeer peer = new JsonRpcPeer(
            this, Runnable::run, message -> requireNonNull(this.transport).send(message));
    private volatile @Nullable Transport transport;
    private volatile boolean hasNoSessions;
    private boolean closed;

    /** How messages travel. */
    interface Transport {
        void send(JsonNode message);

        /** Is told of each tool that the server lists. */
        default void learn(JsonNode tool) {}

        /** Returns what the server last said about itself, to follow an error. */
        default String lastErrorOutput() {
            return "";
        }

        void close();
    }

    McpClient(McpSettings settings, Toolbox toolbox, Map<String, String> environment, String version) {
        this.version = version;
        this.settings = settings;
        root = toolbox.root();
        settingsFolder = toolbox.settings().folder();
        programs = toolbox.programs();
        this.environment = environment;
    }

    /** Opens the connection, and returns the server's tools. */
    List<Tool<?>> connect() throws IOException, InterruptedException {
        open();
        try {
            return initialize() ? tools() : List.of();
        } catch (RpcException refusal) {
            // A server that speaks only the current revision has no handshake. Asking for that first would upset some
            // earlier ones.
            hasNoSessions = true;
            try {
                return ask("server/discover", JsonNodeFactory.instance.objectNode(), START_TIMEOUT)
                                .path("capabilities")
                                .has("tools")
                        ? tools()
                        : List.of();
            } catch (IOException also) {
                refusal.addSuppressed(also);
                throw refusal;
            }
        }
    }

    /** Returns whether the server has tools. */
    private boolean initialize() throws IOException, InterruptedException {
        ObjectNode hello = JsonNodeFactory.instance.objectNode().put("protocolVersion", McpRevision.EARLIER.get(0));
        hello.putObject("capabilities").putObject("roots");
        hello.putObject("clientInfo").put("name", "tenon").put("version", version);
        boolean hasTools = peer.ask("initialize", hello, START_TIMEOUT, id -> {})
                .path("capabilities")
                .has("tools");
        peer.tell("notifications/initialized", hello.objectNode());
        return hasTools;
    }

    private List<Tool<?>> tools() throws IOException, InterruptedException {
        List<Tool<?>> tools = new ArrayList<>();
        ObjectNode page = JsonNodeFactory.instance.objectNode();
        for (boolean more = true; more && tools.size() < MAX_TOOLS; ) {
            JsonNode listed = ask("tools/list", page, START_TIMEOUT);
            listed.path("tools").forEach(requireNonNull(transport)::learn);
            listed.path("tools").forEach(tool -> tools.add(new McpTool(this, tool)));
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
            initialize();
            return call(params);
        }
    }

    /** In the current revision, a server asks by its answer, and the call is repeated with what it wants. */
    private JsonNode call(ObjectNode params) throws IOException, InterruptedException {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            JsonNode result = ask("tools/call", params, settings.time());
            if (!result.path("resultType").asText().equals("input_required")) {
                return result;
            }
            ObjectNode responses = params.putObject("inputResponses");
            for (Map.Entry<String, JsonNode> request :
                    result.path("inputRequests").properties()) {
                responses.set(
                        request.getKey(),
                        answer(
                                request.getValue().path("method").asText(),
                                request.getValue().path("params")));
            }
            params.remove("requestState");
            Optional.ofNullable(result.get("requestState")).ifPresent(state -> params.set("requestState", state));
        }
        throw new IOException("it kept asking for more input");
    }

    private JsonNode ask(String method, ObjectNode params, Duration time) throws IOException, InterruptedException {
        if (hasNoSessions) {
            ObjectNode meta = params.putObject("_meta").put(McpRevision.META + "protocolVersion", McpRevision.CURRENT);
            meta.putObject(McpRevision.META + "clientCapabilities").putObject("roots");
            meta.putObject(McpRevision.META + "clientInfo").put("name", "tenon").put("version", version);
        }
        return peer.ask(
                method,
                params.deepCopy(),
                time,
                id -> peer.tell("notifications/cancelled", params.objectNode().put("requestId", id)));
    }

    String lastErrorOutput() {
        return Optional.ofNullable(transport).map(Transport::lastErrorOutput).orElse("");
    }

    synchronized void close() {
        if (!closed) {
            closed = true;
            Optional.ofNullable(transport).ifPresent(Transport::close);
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
        transport = settings.command().isEmpty()
                ? new HttpTransport(
                        new HttpEndpoint(
                                filled(settings.url()),
                                "",
                                variables,
                                environment,
                                settings.time().plus(START_TIMEOUT)),
                        peer,
                        variables.keySet().stream().anyMatch("Authorization"::equalsIgnoreCase)
                                ? Optional.empty()
                                : Optional.of(new OAuthTokens(
                                        settingsFolder, settings.name(), filled(settings.url()), environment)))
                : new StdioTransport(
                        new ChildProcess(
                                programs,
                                settings.command().stream().map(this::filled).toList(),
                                root,
                                variables),
                        peer);
    }

    private String filled(String text) {
        return McpSettings.filled(text, environment);
    }
}
