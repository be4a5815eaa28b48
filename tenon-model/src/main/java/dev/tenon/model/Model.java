package dev.tenon.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A language model. */
public interface Model {
    /**
     * Sends a request, reports what happens as it does, and returns the whole answer. Interrupting the thread closes the
     * connection.
     */
    Reply send(Request request, Consumer<Delta> listener) throws ModelException, InterruptedException;

    /** Returns what is known about it. */
    default Profile profile() {
        return new Profile("custom", "", Profile.USUAL_WINDOW, Optional.empty());
    }

    /**
     * All that a model is given.
     *
     * @param system the standing instructions; empty for none
     */
    record Request(String system, List<Message> messages, List<ToolSpec> tools) {}

    /** A tool that the model may call, with the JSON schema of its arguments. */
    record ToolSpec(String name, String description, JsonNode schema) {}

    /** Something that happens while a request is answered. */
    sealed interface Delta {
        /** A piece of the answer. */
        record Text(String text) implements Delta {}

        /** A piece of the reasoning before the answer. */
        record Reasoning(String text) implements Delta {}

        /** An attempt failed, so its pieces are void. The next one starts after a pause. */
        record Retry(String reason, Duration pause) implements Delta {}

        /** What an attempt used before it failed. */
        record Wasted(Usage usage) implements Delta {}
    }

    /**
     * The whole answer.
     *
     * @param cutOff whether the model was stopped before it had finished, as by its limit on output
     */
    record Reply(Message.Assistant message, Usage usage, boolean cutOff) {}
}
