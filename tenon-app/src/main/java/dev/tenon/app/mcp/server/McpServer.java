package dev.tenon.app.mcp.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.launch.Console;
import dev.tenon.app.mcp.McpRevision;
import dev.tenon.app.rpc.JsonRpcPeer;
import dev.tenon.app.rpc.RpcException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Serves one MCP client. Its calls run in the order in which they came, since an edit may rest on the one before. */
public final class McpServer implements JsonRpcPeer.Methods {
    /** These show their model a result's structured content in place of its text, which costs several times the tokens. */
    private static final Pattern SHOWS_STRUCTURED_CONTENT = Pattern.compile("(?i)codex.*|claude[- ]code.*");

    private static final Duration ROOTS_TIMEOUT = Duration.ofSeconds(10);

    private final Workspaces workspaces;
    private final ExposedTools tools;
    private final Path defaultRoot;
    private final boolean takesRoots;
    private final ExecutorService worker =
            new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
    private final JsonRpcPeer peer;
    private volatile boolean rootsUnknown;
    private volatile String client = "";
    private boolean rootsTold;
    private List<Path> roots;
    /** The root of each edit that has not been undone, the latest first. */
    private final Deque<Path> edited = new ArrayDeque<>();

    /**
     * Serves a folder.
     *
     * @param takesRoots whether the client's roots, if it has any, are served in its place
     * @param out where requests to the client go
     */
    public McpServer(Workspaces workspaces, ExposedTools tools, Path root, boolean takesRoots, Consumer<JsonNode> out) {
        this.workspaces = workspaces;
        this.tools = tools;
        this.takesRoots = takesRoots;
        defaultRoot = root;

        roots = List.of(root);
        peer = new JsonRpcPeer(this, worker, out);
    }

    public JsonRpcPeer peer() {
        return peer;
    }

    /** Serves until the input ends and all that it asked for is answered. */
    public void serve(InputStream in) throws IOException, InterruptedException {
        try {
            peer.read(in);
        } finally {
            worker.shutdown();
            worker.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    @Override
    public JsonNode answer(String method, JsonNode params) throws IOException, InterruptedException {
        String revision = McpRevision.of(params);
        if (!method.equals("initialize") && (!revision.isEmpty() || method.equals("server/discover"))) {
            return answerInCurrentRevision(method, params, revision);
        }
        return switch (method) {
            case "initialize" -> initialize(params);
            case "ping" -> JsonNodeFactory.instance.objectNode();
            case "tools/list" -> tools.list(workspaces.of(defaultRoot));
            case "tools/call" -> call(params);
            default -> throw RpcException.noSuchMethod(method);
        };
    }

    @Override
    public void take(String method, JsonNode params) {
        if (method.equals("notifications/cancelled")) {
            peer.cancel(params.path("requestId"));
        } else if (method.equals("notifications/roots/list_changed")) {
            rootsUnknown = takesRoots;
        }
    }

    private JsonNode initialize(JsonNode params) {
        rootsUnknown = takesRoots && params.path("capabilities").has("roots");
        String wanted = params.path("protocolVersion").asText();
        client = params.at("/clientInfo/name").asText();
        return description()
                .put("protocolVersion", McpRevision.EARLIER.contains(wanted) ? wanted : McpRevision.EARLIER.get(0))
                .set("serverInfo", serverInfo());
    }

    private JsonNode answerInCurrentRevision(String method, JsonNode params, String revision)
            throws IOException, InterruptedException {
        ArrayNode versions = JsonNodeFactory.instance.arrayNode().add(McpRevision.CURRENT);
        McpRevision.EARLIER.forEach(versions::add);
        if (!revision.isEmpty() && !revision.equals(McpRevision.CURRENT)) {
            throw new RpcException(
                    McpRevision.UNSUPPORTED,
                    "Unsupported protocol version.",
                    versions.objectNode().put("requested", revision).set("supported", versions));
        }
        client = McpRevision.meta(params, "clientInfo").path("name").asText();
        ObjectNode result = switch (method) {
            case "server/discover" -> description().set("supportedVersions", versions);
            case "tools/list" -> tools.list(workspaces.of(defaultRoot));
            case "tools/call" -> needsRoots(params) ? requestForRoots() : call(params);
            default -> throw RpcException.noSuchMethod(method);
        };
        result.putObject("_meta").set(McpRevision.META + "serverInfo", serverInfo());
        if (!method.equals("tools/call")) {
            result.put("ttlMs", 0).put("cacheScope", "private");
        }
        return result.has("resultType") ? result : result.put("resultType", "complete");
    }

    /** In the current revision, a server asks by its answer, and the client then repeats its call with the roots. */
    private boolean needsRoots(JsonNode params) {
        JsonNode told = params.at("/inputResponses/roots");
        if (takesRoots && told.has("roots")) {
            takeRoots(told);
            rootsTold = true;
        }
        return takesRoots
                && !rootsTold
                && McpRevision.meta(params, "clientCapabilities").has("roots");
    }

    private static ObjectNode requestForRoots() {
        ObjectNode result = JsonNodeFactory.instance.objectNode().put("resultType", "input_required");
        result.putObject("inputRequests").putObject("roots").put("method", "roots/list");
        return result;
    }

    private ObjectNode description() {
        ObjectNode result = JsonNodeFactory.instance.objectNode().put("instructions", tools.instructions());
        result.putObject("capabilities").putObject("tools");
        return result;
    }

    private static JsonNode serverInfo() {
        return JsonNodeFactory.instance.objectNode().put("name", "tenon").put("version", Console.version());
    }

    /** A call goes to the root that its absolute paths are in; an undo to that of the last edit; any other to the first. */
    private ObjectNode call(JsonNode params) throws IOException, InterruptedException {
        String name = params.path("name").asText();
        JsonNode arguments =
                params.hasNonNull("arguments") ? params.get("arguments") : JsonNodeFactory.instance.objectNode();
        if (rootsUnknown) {
            askForRoots();
        }
        List<String> paths = Stream.of("path", "target_file", "paths", "cwd")
                .flatMap(field -> arguments.findValues(field).stream())
                .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                .map(value -> value.asText() + File.separator)
                .toList();
        Path root = roots.stream()
                .filter(each -> paths.stream().anyMatch(path -> path.startsWith(each + File.separator)))
                .max(Comparator.comparingInt(Path::getNameCount))
                .or(() -> edited.stream()
                        .filter(each -> name.matches("undo|history") && roots.contains(each))
                        .findFirst())
                .orElse(roots.get(0));
        ObjectNode result = tools.call(workspaces.of(root), name, arguments);
        boolean changed = result.at("/structuredContent/data").has("diff");
        if (changed && name.equals("undo")) {
            edited.remove(root);
        } else if (changed) {
            edited.push(root);
        }
        if (roots.size() > 1 && name.matches("search|grep|find")) {
            result.<ArrayNode>withArray("content")
                    .addObject()
                    .put("type", "text")
                    .put("text", "Only " + root + " was searched. Give an absolute path to search another root.");
        }
        return SHOWS_STRUCTURED_CONTENT.matcher(client).matches() ? result.without("structuredContent") : result;
    }

    /** If the client does not tell them, the call fails: it must not go to a folder that is not meant. */
    private void askForRoots() throws IOException, InterruptedException {
        rootsUnknown = false;
        try {
            takeRoots(peer.ask("roots/list", JsonNodeFactory.instance.objectNode(), ROOTS_TIMEOUT, id -> {}));
        } catch (IOException | InterruptedException | IllegalArgumentException e) {
            rootsUnknown = true;
            throw new IOException(
                    "The client's roots are not known (" + e.getMessage()
                            + "). Start Tenon with -C to name the workspace.",
                    e);
        }
    }

    private void takeRoots(JsonNode list) {
        List<Path> told = list.path("roots")
                .valueStream()
                .map(root -> root.path("uri").asText())
                .filter(uri -> uri.startsWith("file:"))
                // Clients differ in what they escape.
                .map(uri -> Path.of(URLDecoder.decode(uri.replace("+", "%2B"), UTF_8)
                        .replaceFirst("^file:(?://(?:localhost)?)?(?:/(?=\\w:))?", "")))
                .toList();
        roots = told.isEmpty() ? List.of(defaultRoot) : told;
    }
}
