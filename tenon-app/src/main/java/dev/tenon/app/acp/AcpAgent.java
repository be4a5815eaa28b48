package dev.tenon.app.acp;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.rpc.JsonLines;
import dev.tenon.app.rpc.JsonRpcPeer;
import dev.tenon.app.rpc.RpcException;
import dev.tenon.app.session.ModelOptions;
import dev.tenon.app.usage.UsageException;
import dev.tenon.model.Model;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.McpSettings;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Serves one editor, which may have several conversations going. */
public final class AcpAgent implements JsonRpcPeer.Methods {
    private static final int VERSION = 1;
    private static final int NEEDS_SET_UP = -32000;

    private final Console console;
    private final ModelOptions models;
    private final PermissionOptions permissions;
    private final ExecutorService workers = Executors.newCachedThreadPool();
    private final Map<String, AcpSession> sessions = new ConcurrentHashMap<>();
    private final Map<JsonNode, AcpSession> prompts = new ConcurrentHashMap<>();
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
    public void onRequestRead(JsonNode id, String method, JsonNode params) {
        if (method.equals("session/prompt")) {
            Optional.ofNullable(sessions.get(params.path("sessionId").asText())).ifPresent(session -> {
                session.expectPrompt();
                prompts.put(id, session);
            });
        }
    }

    /** An editor takes updates only for a session that it has been told of. */
    @Override
    public void onAnswered(JsonNode answer) {
        prompts.remove(answer.path("id"));
        String id = answer.at("/result/sessionId").asText();
        Optional.ofNullable(sessions.get(id)).ifPresent(AcpSession::announceCommands);
    }

    @Override
    public JsonNode answer(String method, JsonNode params) throws IOException, InterruptedException {
        try {
            return switch (method) {
                case "initialize" -> initialize(params);
                case "authenticate", "logout" -> JsonNodeFactory.instance.objectNode();
                case "session/new" -> open(params, Optional.empty());
                case "session/load", "session/resume" -> load(params, method.equals("session/load"));
                case "session/list" -> SessionList.page(console, params);
                case "session/close" -> close(session(params).id());
                case "session/delete" -> delete(params.path("sessionId").asText());
                case "session/set_config_option" ->
                    session(params)
                            .options()
                            .set(
                                    params.path("configId").asText(),
                                    params.path("value").asText());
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
        } else if (method.equals("$/cancel_request")) {
            // Only a prompt takes long enough.
            Optional.ofNullable(prompts.get(params.path("requestId"))).ifPresent(AcpSession::cancel);
        }
    }

    private JsonNode initialize(JsonNode params) {
        abilities = params.path("clientCapabilities");
        ObjectNode result = JsonNodeFactory.instance.objectNode().put("protocolVersion", VERSION);
        ObjectNode own = result.putObject("agentCapabilities").put("loadSession", true);
        own.putObject("promptCapabilities").put("image", true).put("embeddedContext", true);
        own.putObject("mcpCapabilities").put("http", true);
        Stream.of("list", "resume", "close", "delete", "additionalDirectories")
                .forEach(own.withObjectProperty("sessionCapabilities")::putObject);
        result.putObject("agentInfo").put("name", "tenon").put("version", Console.version());
        result.putArray("authMethods");
        return result;
    }

    private JsonNode load(JsonNode params, boolean replays) throws IOException, InterruptedException {
        StoredConversation log =
                console.sessions().find(params.path("sessionId").asText());
        close(log.id());
        ObjectNode result = open(params, Optional.of(log));
        AcpSession session = requireNonNull(sessions.get(log.id()));
        if (replays) {
            session.replay();
        }
        session.announceCommands();
        return result.without("sessionId");
    }

    private JsonNode close(String id) throws IOException {
        AcpSession session = sessions.remove(id);
        if (session != null) {
            session.close();
        }
        return JsonNodeFactory.instance.objectNode();
    }

    /** Only a whole id deletes, and one that is gone already is no error. */
    private JsonNode delete(String id) throws IOException {
        JsonNode result = close(id);
        for (StoredConversation log : console.conversations()) {
            if (log.id().equals(id)) {
                console.sessions().delete(log);
            }
        }
        return result;
    }

    private ObjectNode open(JsonNode params, Optional<StoredConversation> earlier)
            throws IOException, InterruptedException {
        Path root = Path.of(params.path("cwd").asText());
        if (!root.isAbsolute() || !Files.isDirectory(root)) {
            throw new UsageException("cwd must be the absolute path of a folder.");
        }
        List<Path> added = params.path("additionalDirectories")
                .valueStream()
                .map(folder -> Path.of(folder.asText()))
                .toList();
        if (!added.stream().allMatch(folder -> folder.isAbsolute() && Files.isDirectory(folder))) {
            throw new UsageException("additionalDirectories must be absolute paths of folders.");
        }
        ToolboxSetup setup = permissions
                .addTo(console.setup(root), Mode.ASK)
                .addFolders(Stream.concat(console.addedFolders().stream(), added.stream())
                        .toList())
                .attended();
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
                models,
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
                McpSettings.DEFAULT_TIME,
                "",
                0);
    }

    private AcpSession session(JsonNode params) {
        return Optional.ofNullable(sessions.get(params.path("sessionId").asText()))
                .orElseThrow(() -> new UsageException("There is no such session. Start or load one first."));
    }
}
