package dev.tenon.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One message of a conversation. */
public sealed interface Message {
    /** Returns its words. */
    String text();

    /** Returns the pictures that go with them. */
    default List<Image> images() {
        return List.of();
    }

    /** What the user says. */
    record User(String text, List<Image> images) implements Message {
        public User(String text) {
            this(text, List.of());
        }
    }

    /** What the model says, and the tools that it calls. */
    record Assistant(
            String text,
            String reasoning,
            List<ToolCall> calls,
            @Nullable Signed signed) implements Message {
        public Assistant(String text, List<ToolCall> calls) {
            this(text, "", calls, null);
        }
    }

    /** The result of one call. */
    record ToolOutput(String callId, String text, List<Image> images) implements Message {
        public ToolOutput(String callId, String text) {
            this(callId, text, List.of());
        }
    }

    /**
     * What a provider wants back unchanged with a reply, such as signed or encrypted reasoning. No other model is sent
     * it.
     *
     * @param model as {@code PROVIDER/NAME}
     * @param blocks a JSON array that only the provider's adapter understands
     */
    record Signed(String model, String blocks) {}
}
