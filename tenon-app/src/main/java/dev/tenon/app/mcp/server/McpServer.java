package dev.tenon.app.mcp.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.launch.Console;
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
import java.util.stream.Stream;

/** Serves one MCP client. Its calls run in the order in which they came, since an edit may rest on the one before. */
public final class McpServer implements JsonRpcPeer.Methods {
    /** The latest first. */
    public static final List<String> VERSIONS = List.of("2025-11-25", "2025-06-18", "2025-03-26", "2024-11-05");

    private static final Duration ROOTS_TIMEOUT = Duration.ofSeconds(10);

    private final Workspaces workspaces;
    private final ExposedTools tools;
    private final Path defaultRoot;
    private final boolean takesRoots;
    private final ExecutorService worker =
            new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
    private final JsonRpcPeer peer;
    private volatile boolean rootsUnknown;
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
        JsonNode arguments =
                params.hasNonNull("arguments") ? params.get("arguments") : JsonNodeFactory.instance.objectNode();
        return switch (method) {
            case "initialize" -> initialize(params);
            case "ping" -> JsonNodeFactory.instance.objectNode();
            case "tools/list" -> tools.list(workspaces.of(defaultRoot));
            case "tools/call" -> call(params.path("name").asText(), arguments);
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
        ObjectNode result = JsonNodeFactory.instance
                .objectNode()
                .put("protocolVersion", VERSIONS.contains(wanted) ? wanted : VERSIONS.get(0));
        result.putObject("capabilities").putObject("tools");
        result.putObject("serverInfo").put("name", "tenon").put("version", Console.version());
        return result;
    }

    /** A call goes to the root that its absolute paths are in; an undo to that of the last edit; any other to the first. */
    private JsonNode call(String name, JsonNode arguments) throws IOException, InterruptedException {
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
        JsonNode result = tools.call(workspaces.of(root), name, arguments);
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
        return result;
    }

    /** If the client does not tell them, the call fails: it must not go to a folder that is not meant. */
    private void askForRoots() throws IOException, InterruptedException {
        rootsUnknown = false;
        try {
            List<Path> told = peer.ask("roots/list", JsonNodeFactory.instance.objectNode(), ROOTS_TIMEOUT, id -> {})
                    .path("roots")
                    .valueStream()
                    .map(root -> root.path("uri").asText())
                    .filter(uri -> uri.startsWith("file:"))
                    // Clients differ in what they escape.
                    .map(uri -> Path.of(URLDecoder.decode(uri.replace("+", "%2B"), UTF_8)
                            .replaceFirst("^file:(?://(?:localhost)?)?(?:/(?=\\w:))?", "")))
                    .toList();
            roots = told.isEmpty() ? List.of(defaultRoot) : told;
        } catch (IOException | InterruptedException | IllegalArgumentException e) {
            rootsUnknown = true;
            throw new IOException(
                    "The client's roots are not known (" + e.getMessage()
                            + "). Start Tenon with -C to name the workspace.",
                    e);
        }
    }
}
