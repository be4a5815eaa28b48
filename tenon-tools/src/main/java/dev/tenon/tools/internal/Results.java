package dev.tenon.tools.internal;

import dev.tenon.tools.api.ToolResult;

/** Changes to results that only Tenon's own layers make. */
public final class Results {
    private Results() {}

    /** Returns a result whose text for the model has words before and after it. */
    public static ToolResult between(String before, ToolResult result, String after) {
        if (result instanceof ToolResult.Success success) {
            return new ToolResult.Success(
                    success.summary(), before + success.text() + after, success.data(), success.truncated());
        }
        ToolResult.Failure failure = (ToolResult.Failure) result;
        return new ToolResult.Failure(failure.code(), before + failure.message() + after);
    }
}
