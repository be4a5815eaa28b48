package dev.tenon.app.acp;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.ModelOptions;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.rpc.JsonLines;
import dev.tenon.app.rpc.JsonRpcPeer;
import dev.tenon.app.rpc.RpcException;
import dev.tenon.app.usage.UsageException;
import dev.tenon.model.Model;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.McpSettings;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Serves one editor, which may have several conversations going. */
public final class AcpAgent implements JsonRpcPeer.Methods {
    private static final int VERSION = 1;
    private static final int NEEDS_SET_UP = -32000;

    private final Console console;
    private final ModelOptions models;
    private final PermissionOptions permissions;
    private final ExecutorService workers = Executors.newCachedThreadPool();
    private final Map<String, AcpSession> sessions = new ConcurrentHashMap<>();
    private final JsonRpcPeer peer;
    private volatile JsonNode abilities = JsonNodeFactory.instance.objectNode();

    public AcpAgent(Console console, ModelOptions models, PermissionOptions permissions) {
        this.console = console;
        this.models = models;
        this.permissions = permissions;
        peer = new JsonRpcPeer(this, workers, JsonLines.linesTo(console.out()));
    }

    /** Serves until the editor closes the input, which interrupts all work. */
    public void serve() throws IOException, InterruptedException {
        try {
            peer.read(console.in());
        } finally {
            sessions.values().forEach(AcpSession::cancel);
            workers.shutdown();
            workers.awaitTermination(5, TimeUnit.SECONDS);
            for (AcpSession session : sessions.values()) {
                session.close();
            }
        }
    }

    /** A cancel may overtake the thread of its prompt, so the prompt counts from when it is read. */
    @Override
    public void onRequestRead(String method, JsonNode params) {
        if (method.equals("session/prompt")) {
            Optional.ofNullable(sessions.get(params.path("sessionId").asText())).ifPresent(AcpSession::expectPrompt);
        }
    }

    @Override
    public JsonNode answer(String method, JsonNode params) throws IOException, InterruptedException {
        try {
            return switch (method) {
                case "initialize" -> initialize(params);
                case "authenticate" -> JsonNodeFactory.instance.objectNode();
                case "session/new" -> open(params, Optional.empty());
                case "session/load" -> load(params);
                case "session/prompt" -> session(params).prompt(params.path("prompt"));
                case "session/set_mode" ->
                    session(params).setMode(Mode.parse(params.path("modeId").asText()));
                default -> throw RpcException.noSuchMethod(method);
            };
        } catch (UsageException | IllegalArgumentException e) {
            throw new RpcException(RpcException.INVALID_PARAMS, String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void take(String method, JsonNode params) {
        if (method.equals("session/cancel")) {
            Optional.ofNullable(sessions.get(params.path("sessionId").asText())).ifPresent(AcpSession::cancel);
        }
    }

    private JsonNode initialize(JsonNode params) {
        abilities = params.path("clientCapabilities");
        ObjectNode result = JsonNodeFactory.instance.objectNode().put("protocolVersion", VERSION);
        ObjectNode own = result.putObject("agentCapabilities").put("loadSession", true);
        own.putObject("promptCapabilities").put("image", true).put("embeddedContext", true);
        own.putObject("mcpCapabilities").put("http", true);
        result.putObject("agentInfo").put("name", "tenon").put("version", Console.version());
        result.putArray("authMethods");
        return result;
    }

    private JsonNode load(JsonNode params) throws IOException, InterruptedException {
        StoredConversation log =
                console.sessions().find(params.path("sessionId").asText());
        AcpSession earlier = sessions.remove(log.id());
        if (earlier != null) {
            earlier.close();
        }
        ObjectNode result = open(params, Optional.of(log));
        requireNonNull(sessions.get(log.id())).replay();
        return result.without("sessionId");
    }

    private ObjectNode open(JsonNode params, Optional<StoredConversation> earlier)
            throws IOException, InterruptedException {
        Path root = Path.of(params.path("cwd").asText());
        if (!root.isAbsolute() || !Files.isDirectory(root)) {
            throw new UsageException("cwd must be the absolute path of a folder.");
        }
        ToolboxSetup setup = permissions.addTo(console.setup(root), Mode.ASK).attended();
        Model model = models.open(
                        console,
                        setup.settings(),
                        earlier.isPresent() ? earlier.get().lastModel() : Optional.empty())
                .orElseThrow(() -> new RpcException(NEEDS_SET_UP, ModelOptions.HOW_TO_SET_ONE));
        AcpSession session = new AcpSession(
                peer,
                console,
                abilities.path("fs"),
                setup,
                model,
                models.prompt,
                earlier,
                params.path("mcpServers").valueStream().map(AcpAgent::server).toList());
        sessions.put(session.id(), session);
        return session.describe();
    }

    private static McpSettings server(JsonNode json) {
        Map<String, String> variables = new HashMap<>();
        json.path(json.has("url") ? "headers" : "env")
                .forEach(pair -> variables.put(
                        pair.path("name").asText(), pair.path("value").asText()));
        return new McpSettings(
                json.path("name").asText().replaceAll("[^\\w.-]", "_"),
                McpSettings.commandIn(json),
                json.path("url").asText(),
                variables,
                McpSettings.DEFAULT_TIME);
    }

    private AcpSession session(JsonNode params) {
        return Optional.ofNullable(sessions.get(params.path("sessionId").asText()))
                .orElseThrow(() -> new UsageException("There is no such session. Start or load one first."));
    }
}
