package dev.tenon.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Consumer;

/** A language model. */
public interface Model {
    /**
     * Sends a request, reports the answer's pieces as they arrive, and returns the whole. Interrupting the thread closes
     * the connection.
     */
    Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException;

    /**
     * All that a model is given.
     *
     * @param system the standing instructions; empty for none
     */
    record Request(String system, List<Message> messages, List<ToolSpec> tools) {}

    /** A tool that the model may call, with the JSON schema of its arguments. */
    record ToolSpec(String name, String description, JsonNode schema) {}

    /** A piece of the answer, or of the reasoning before it. */
    record Delta(boolean reasoning, String text) {}

    /**
     * The whole answer.
     *
     * @param cutOff whether the model was stopped before it had finished, as by its limit on output
     */
    record Reply(Message.Assistant message, Usage usage, boolean cutOff) {}
}
