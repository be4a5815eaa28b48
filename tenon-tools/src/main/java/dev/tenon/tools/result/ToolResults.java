package dev.tenon.tools.result;

import dev.tenon.base.text.ErrorMessages;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads, labels and extends the results of tools. */
public final class ToolResults {
    private static final Pattern OWN_TAG = Pattern.compile("(?i)<(?=\\s*+/?\\s*+untrusted)");

    private ToolResults() {}

    /** Returns a result whose text for the model has words before and after it. */
    public static ToolResult wrap(String before, ToolResult result, String after) {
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
    public static boolean hasErrors(ToolResult result) {
        return result instanceof ToolResult.Success success
                && success.data() instanceof Fallible data
                && data.wentWrong();
    }

    /** Tells whether a result is about a job that still runs. */
    public static boolean isRunning(ToolResult result) {
        return result instanceof ToolResult.Success success
                && success.data() instanceof OfJob job
                && job.status().equals("running");
    }

    /** The data of a call about a command. */
    public interface OfJob {
        String status();
    }

    /** Returns the picture that goes with a result's text, if any. */
    public static Optional<Picture> picture(ToolResult result) {
        return result instanceof ToolResult.Success success && success.data() instanceof Picture.Holder holder
                ? holder.picture()
                : Optional.empty();
    }

    /** Returns the same error with more said at the end of its message. */
    public static ToolException withSuffix(ToolException refusal, String more) {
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
        return new ToolResult.Failure(ErrorCode.FAILED, ErrorMessages.describe(e));
    }

    /** Puts what strangers wrote between tags that it cannot close, so that a model can tell it from the user's words. */
    public static String untrusted(String source, String text) {
        return "<untrusted source=\"" + source.replaceAll("[\"<>\\s]", "_") + "\">\n"
                + OWN_TAG.matcher(text).replaceAll("&lt;") + "\n</untrusted>";
    }
}
