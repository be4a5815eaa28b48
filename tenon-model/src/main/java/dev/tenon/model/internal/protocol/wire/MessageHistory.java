package dev.tenon.model.internal.protocol.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.Image;
import dev.tenon.model.Message;
import dev.tenon.model.ToolCall;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;

/** Fits a conversation, which other models may have had a part in, to the model at hand. */
public final class MessageHistory {
    private MessageHistory() {}

    /** Returns an id for a call that came without one. Nine letters and digits suit every provider. */
    public static String newId() {
        return shortId(UUID.randomUUID());
    }

    /**
     * Leaves out the replies that say nothing, and renames the calls whose id is taken or not of the given form. A call
     * gets the same name in each request, so that the provider's cache holds.
     */
    public static List<Message> fitted(List<Message> messages, Pattern validId) {
        List<Message> fitted = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        Map<String, String> renamed = new HashMap<>();
        for (Message message : messages) {
            if (message instanceof Message.ToolOutput output) {
                fitted.add(new Message.ToolOutput(
                        renamed.getOrDefault(output.callId(), output.callId()), output.text(), output.images()));
            } else if (!(message instanceof Message.Assistant reply)) {
                fitted.add(message);
            } else if (!reply.text().isBlank() || !reply.calls().isEmpty()) {
                List<ToolCall> calls = new ArrayList<>();
                for (ToolCall call : reply.calls()) {
                    String id = call.id();
                    while (!validId.matcher(id).matches() || !taken.add(id)) {
                        id = shortId(UUID.nameUUIDFromBytes((id + taken.size()).getBytes(UTF_8)));
                    }
                    renamed.put(call.id(), id);
                    // A model may make up any name, and providers reject the history for one with a space in it.
                    calls.add(new ToolCall(
                            id, call.name().matches("[\\w-]{1,64}") ? call.name() : "unknown", call.arguments()));
                }
                fitted.add(new Message.Assistant(reply.text(), reply.reasoning(), calls, reply.signed()));
            }
        }
        return fitted;
    }

    /** Returns the blocks that this very model wants back with a reply; none for another model's. */
    public static List<ObjectNode> blocks(Message.Assistant reply, RequestTarget target) {
        Message.Signed signed = reply.signed();
        if (signed == null || !signed.model().equals(target.name())) {
            return List.of();
        }
        try {
            return Json.parse(signed.blocks())
                    .valueStream()
                    .filter(JsonNode::isObject)
                    .map(ObjectNode.class::cast)
                    .toList();
        } catch (JsonProcessingException damaged) {
            return List.of();
        }
    }

    /** Returns the list in a field of the last message if that has the role, or else of a new one: roles must alternate. */
    public static ArrayNode partsOf(ArrayNode messages, String role, String field) {
        JsonNode last = messages.path(messages.size() - 1);
        return last.path("role").asText().equals(role)
                ? (ArrayNode) last.get(field)
                : messages.addObject().put("role", role).putArray(field);
    }

    public static String dataUrl(Image image) {
        return "data:" + image.mediaType() + ";base64," + image.data();
    }

    private static String shortId(UUID id) {
        return id.toString().replace("-", "").substring(0, 9);
    }
}
