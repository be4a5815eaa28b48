package dev.tenon.app.acp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.app.launch.Console;
import dev.tenon.base.text.Truncation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** Lists the stored conversations for an editor, the latest first. */
final class SessionList {
    private static final int PAGE_SIZE = 50;

    private SessionList() {}

    /** A cursor is the number of conversations on the pages before. */
    static JsonNode page(Console console, JsonNode params) throws IOException {
        List<StoredConversation> all = params.hasNonNull("cwd")
                ? console.conversationsIn(Path.of(params.get("cwd").asText()))
                : console.conversations();
        int from = Integer.parseUnsignedInt(params.path("cursor").asText("0"));
        ObjectNode result = JsonNodeFactory.instance.objectNode();
        ArrayNode sessions = result.putArray("sessions");
        for (StoredConversation log : all.stream().skip(from).limit(PAGE_SIZE).toList()) {
            sessions.addObject()
                    .put("sessionId", log.id())
                    .put("cwd", log.header().workspace())
                    .put("title", Truncation.firstLine(log.firstRequest(), 100))
                    .put(
                            "updatedAt",
                            Instant.ofEpochMilli(log.path().toFile().lastModified())
                                    .toString());
        }
        return all.size() - from > PAGE_SIZE ? result.put("nextCursor", String.valueOf(from + PAGE_SIZE)) : result;
    }
}
