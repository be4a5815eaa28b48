package dev.tenon.app.acp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.rpc.JsonRpcPeer;
import dev.tenon.tools.extension.EditorBuffers;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What one session says to the editor, and asks of it. */
final class EditorConnection implements EditorBuffers {
    private static final Duration FILE_TIMEOUT = Duration.ofSeconds(10);

    /** Empty until the session has its id; the editor is asked for no file before. */
    volatile String session = "";

    private final JsonRpcPeer peer;
    private final JsonNode abilities;

    /** The hash of each file's last text from the editor, and of those that an edit has outdated unknown to it. */
    private final Map<Path, Integer> told = new ConcurrentHashMap<>();

    private final Map<Path, Integer> outdated = new ConcurrentHashMap<>();

    EditorConnection(JsonRpcPeer peer, JsonNode abilities) {
        this.peer = peer;
        this.abilities = abilities;
    }

    void update(JsonNode update) {
        peer.tell(
                "session/update",
                JsonNodeFactory.instance.objectNode().put("sessionId", session).set("update", update));
    }

    JsonNode ask(String method, ObjectNode params, Duration time) throws IOException, InterruptedException {
        return peer.ask(method, params.put("sessionId", session), time, id -> {});
    }

    @Override
    public Optional<String> textOf(Path file) {
        Optional<String> text = about("readTextFile", "fs/read_text_file", file, null)
                .map(result -> result.path("content").textValue());
        told.compute(file, (same, earlier) -> text.map(String::hashCode).orElse(null));
        return text.filter(content -> !Objects.equals(outdated.get(file), content.hashCode()));
    }

    @Override
    public void changed(Path file, String text) {
        // A buffer that could not be read may hold unsaved work, and is left alone.
        boolean knows = told.containsKey(file)
                && about("writeTextFile", "fs/write_text_file", file, text).isPresent();
        outdated.compute(file, (same, earlier) -> knows ? null : told.get(file));
    }

    private Optional<JsonNode> about(String ability, String method, Path file, @Nullable String content) {
        ObjectNode params = JsonNodeFactory.instance.objectNode().put("path", file.toString());
        try {
            return abilities.path(ability).asBoolean() && !session.isEmpty()
                    ? Optional.of(ask(method, content == null ? params : params.put("content", content), FILE_TIMEOUT))
                    : Optional.empty();
        } catch (IOException refused) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }
}
