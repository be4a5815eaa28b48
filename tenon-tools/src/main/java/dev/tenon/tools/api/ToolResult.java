package dev.tenon.tools.api;

import java.util.Optional;

/** What came of a call. */
public sealed interface ToolResult {
    /** Returns what the model is shown. */
    String text();

    /** Tells whether the call ran and yet went wrong, as a command that fails or an edit that introduces errors. */
    default boolean leavesErrors() {
        return this instanceof Success success && success.data() instanceof Fallible data && data.wentWrong();
    }

    /** Returns the picture that goes with the text, if any. */
    default Optional<Picture> picture() {
        return this instanceof Success success && success.data() instanceof Picture.Holder holder
                ? holder.picture()
                : Optional.empty();
    }

    /** The data of a call that can run and still go wrong. */
    interface Fallible {
        boolean wentWrong();
    }

    /**
     * The call ran.
     *
     * @param summary one line for people
     * @param data the same as {@code text}, for programs
     * @param truncated whether anything was left out; the text then says how to get it
     */
    record Success(String summary, String text, Record data, boolean truncated) implements ToolResult {}

    /** The call did not run, or changed nothing. */
    record Failure(ErrorCode code, String message) implements ToolResult {
        @Override
        public String text() {
            return "Error (" + code + "): " + message;
        }
    }
}
