package dev.tenon.agent.event;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.model.Usage;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.PermissionRequest;
import java.time.Duration;
import java.util.Optional;

/** Something that happens while an agent works. Later releases may add kinds. */
public sealed interface Event {
    /** Work on a task begins, in the conversation with this id and with the model of this name. */
    record Start(String session, String model) implements Event {}

    /** A piece of the model's answer. */
    record Text(String text) implements Event {}

    /** A piece of the model's reasoning. */
    record Reasoning(String text) implements Event {}

    /** A request failed and is sent again after a pause. The text and reasoning that it gave are void. */
    record Retry(String message, Duration pause) implements Event {}

    /** What the user said during the task has been passed on to the model. */
    record Steered(String text) implements Event {}

    /** The model calls a tool; arguments that are not valid JSON are given as a string. */
    record Called(String id, String name, JsonNode arguments) implements Event {}

    /** A call needs the user's permission. Unless the agent is attended, it is then denied. */
    record PermissionRequired(String id, PermissionRequest request) implements Event {}

    /** The model, or the agent when it is stuck, asks the user. If it is attended, work waits for the answer. */
    record Asking(Question question) implements Event {}

    /** A call has ended. */
    record Returned(String id, ToolResult result) implements Event {}

    /** What one request to the model used, and its cost in US dollars if the price is known. */
    record Used(Usage usage, Optional<Double> cost) implements Event {}

    /** The context has been made smaller, from and to about so many tokens. */
    record Compacted(int before, int after, boolean summarised) implements Event {}

    /** Something that the user should know, and that stops nothing. */
    record Notice(String message) implements Event {}

    /** The task cannot go on. */
    record Failed(String message) implements Event {}

    /**
     * Work on the task has ended; always the last event.
     *
     * @param answer the final answer, as compact JSON if the task had a schema; empty unless it is done
     */
    record End(String session, EndReason reason, String answer) implements Event {}
}
