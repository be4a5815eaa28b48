package dev.tenon.tools.api;

/** What came of a call. */
public sealed interface ToolResult {
    /** Returns what the model is shown. */
    String text();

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
