package dev.tenon.model.internal.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.model.ModelException;
import dev.tenon.model.Usage;
import dev.tenon.model.internal.http.ProviderError;
import dev.tenon.model.internal.protocol.wire.Json;
import java.util.List;

/** Reads the lines of an answer of Ollama's own chat API. Each call comes whole. */
final class OllamaReply implements Protocol.Events {
    private final ReplyBuilder draft;
    private final StringBuilder thinking = new StringBuilder();
    private boolean hasCalls;

    OllamaReply(ReplyBuilder draft) {
        this.draft = draft;
    }

    @Override
    public void read(JsonNode line) throws ModelException {
        if (line.hasNonNull("error")) {
            throw ProviderError.inStream(line);
        }
        JsonNode message = line.path("message");
        thinking.append(Json.string(message, "thinking"));
        draft.think(Json.string(message, "thinking"));
        draft.say(Json.string(message, "content"));
        for (JsonNode call : message.path("tool_calls")) {
            draft.call(Json.string(call, "id"), call.at("/function/name").asText())
                    .arguments
                    .append(call.at("/function/arguments"));
            hasCalls = true;
        }
        if (line.path("done").asBoolean()) {
            draft.usage = new Usage(
                    line.path("prompt_eval_count").asLong(),
                    line.path("eval_count").asLong(),
                    0,
                    0,
                    0);
            draft.stop(Json.string(line, "done_reason").equals("length"));
            draft.ended = true;
        }
    }

    @Override
    public void close() {
        if (hasCalls && !thinking.isEmpty()) {
            draft.sign(List.of(Json.object().put("thinking", thinking.toString())));
        }
    }
}
