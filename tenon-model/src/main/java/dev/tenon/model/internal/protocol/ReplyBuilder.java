package dev.tenon.model.internal.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import dev.tenon.model.internal.protocol.wire.Json;
import dev.tenon.model.internal.protocol.wire.MessageHistory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** An answer that is being put together from its pieces. */
final class ReplyBuilder {
    Usage usage = Usage.NONE;

    /** The model has said why it stopped, so the answer is whole even if the connection breaks now. */
    boolean stopped;

    /** The server has marked the end of its stream. */
    boolean ended;

    private final Consumer<Model.Delta> listener;
    private final StringBuilder text = new StringBuilder();
    private final StringBuilder reasoning = new StringBuilder();
    private final List<Call> calls = new ArrayList<>();
    private Optional<String> signed = Optional.empty();
    private boolean cutOff;

    /** A call that may still grow. */
    static final class Call {
        String id = "";
        String name = "";
        final StringBuilder arguments = new StringBuilder();
    }

    ReplyBuilder(Consumer<Model.Delta> listener) {
        this.listener = listener;
    }

    /** Returns the failure of an answer that the provider would not let the model give. */
    static ModelException blocked(String reason) {
        return new ModelException(
                ModelException.Kind.OTHER,
                "the provider stopped the answer (" + reason + "). Reword the request, or use another model.");
    }

    void say(String piece) {
        if (!piece.isEmpty()) {
            text.append(piece);
            listener.accept(new Model.Delta.Text(piece));
        }
    }

    void think(String piece) {
        if (!piece.isEmpty()) {
            reasoning.append(piece);
            listener.accept(new Model.Delta.Reasoning(piece));
        }
    }

    Call call(String id, String name) {
        Call call = new Call();
        call.id = id;
        call.name = name;
        calls.add(call);
        return call;
    }

    void stop(boolean atLimit) {
        stopped = true;
        cutOff |= atLimit;
    }

    /** Keeps what the provider wants back. */
    void sign(Iterable<? extends JsonNode> blocks) {
        ArrayNode all = Json.array();
        blocks.forEach(all::add);
        signed = Optional.of(all.toString());
    }

    boolean isEmpty() {
        return !stopped && text.isEmpty() && calls.isEmpty();
    }

    Model.Reply reply(String model) {
        Set<String> ids = new HashSet<>();
        List<ToolCall> whole = calls.stream()
                .map(call -> new ToolCall(
                        call.id.isEmpty() || !ids.add(call.id) ? MessageHistory.newId() : call.id,
                        call.name,
                        call.arguments.toString()))
                .toList();
        // Some gateways report a call that ran into the limit as finished.
        boolean breaksOff =
                !whole.isEmpty() && Json.breaksOff(whole.get(whole.size() - 1).arguments());
        return new Model.Reply(
                new Message.Assistant(
                        text.toString(),
                        reasoning.toString(),
                        whole,
                        signed.map(blocks -> new Message.Signed(model, blocks)).orElse(null)),
                usage,
                cutOff || breaksOff);
    }
}
