package dev.tenon.model;

import java.util.List;

/** One message of a conversation. */
public sealed interface Message {
    /** What the user says. */
    record User(String text) implements Message {}

    /** What the model says, and the tools that it calls. */
    record Assistant(String text, String reasoning, List<ToolCall> calls) implements Message {}

    /** The result of one call. */
    record ToolOutput(String callId, String text) implements Message {}
}
