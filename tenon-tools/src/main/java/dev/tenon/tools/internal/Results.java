package dev.tenon.tools.internal;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.files.Problems;
import java.nio.file.NoSuchFileException;
import java.util.Optional;

/** What Tenon's own layers read from results and add to them. */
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

    /** The data of a call that can run and still go wrong. */
    public interface Fallible {
        boolean wentWrong();
    }

    /** Tells whether a call ran and yet went wrong, as a command that fails or an edit that introduces errors. */
    public static boolean leavesErrors(ToolResult result) {
        return result instanceof ToolResult.Success success
                && success.data() instanceof Fallible data
                && data.wentWrong();
    }

    /** Returns the picture that goes with a result's text, if any. */
    public static Optional<Picture> picture(ToolResult result) {
        return result instanceof ToolResult.Success success && success.data() instanceof Picture.Holder holder
                ? holder.picture()
                : Optional.empty();
    }

    /** Returns the same error with more said at the end of its message. */
    public static ToolException adding(ToolException refusal, String more) {
        return new ToolException(refusal.result().code(), refusal.getMessage() + more);
    }

    /** Words an exception that has ended a call. */
    public static ToolResult.Failure failure(Exception e) {
        if (e instanceof ToolException refusal) {
            return refusal.result();
        }
        if (e instanceof NoSuchFileException missing) {
            return new ToolResult.Failure(ErrorCode.NOT_FOUND, missing.getFile() + " does not exist.");
        }
        return new ToolResult.Failure(ErrorCode.FAILED, Problems.describe(e));
    }
}
