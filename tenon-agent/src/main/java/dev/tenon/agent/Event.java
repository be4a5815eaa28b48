package dev.tenon.agent;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.model.Usage;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.PermissionRequest;

/** Something that happens while an agent works. */
public sealed interface Event {
    /** Work on a task begins, in the conversation with this id. */
    record Start(String session) implements Event {}

    /** A piece of the model's answer. */
    record Text(String text) implements Event {}

    /** A piece of the model's reasoning. */
    record Reasoning(String text) implements Event {}

    /** The model calls a tool; arguments that are not valid JSON are given as a string. */
    record Called(String id, String name, JsonNode arguments) implements Event {}

    /** A call needs the user's permission. Unless the toolbox is attended, it is then denied. */
    record PermissionRequired(String id, PermissionRequest request) implements Event {}

    /** The model, or the agent when it is stuck, asks the user. If the toolbox is attended, work waits for the answer. */
    record Asking(Question question) implements Event {}

    /** A call has ended. */
    record Returned(String id, ToolResult result) implements Event {}

    /** What one request to the model used. */
    record Used(Usage usage) implements Event {}

    /** The task cannot go on. */
    record Failed(String message) implements Event {}

    /** Work on the task has ended; always the last event. */
    record End(String session, EndReason reason) implements Event {}
}
