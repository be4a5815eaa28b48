package dev.tenon.tools.api;

import static java.util.Objects.requireNonNull;

/** Ends a call with an error. The message says what happened, where, and what to do next. */
public final class ToolException extends Exception {
    private final ErrorCode code;

    public ToolException(ErrorCode code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    /** Returns the error as a result. */
    public ToolResult.Failure result() {
        return new ToolResult.Failure(code, requireNonNull(getMessage()));
    }
}
