package dev.tenon.tools.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tenon.search.Hit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The data of the built-in tools' results that front ends use. The components are the fields of their JSON. */
public final class ToolData {
    private ToolData() {}

    /**
     * What an editing tool returns.
     *
     * @param diff all changes as a unified diff
     * @param removedDefinitions the outermost definitions that are gone
     * @param notes how the edit was read, where that is not obvious
     * @param errors those that the change introduced
     */
    public record FileChanges(
            String diff,
            List<String> paths,
            int added,
            int removed,
            List<String> removedDefinitions,
            List<String> notes,
            List<FileError> errors)
            implements ToolResults.Fallible {
        @Override
        public boolean wentWrong() {
            return !errors.isEmpty();
        }
    }

    /** An error in a file. Its line counts from 1, and is 0 if it is not known. */
    public record FileError(String path, int line, String message) {
        @Override
        public String toString() {
            return path + (line == 0 ? "" : ":" + line) + ": " + message;
        }
    }

    /** What a command printed on both of its streams, and how it ended; or else the id of its job. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record CommandResult(
            String output,
            String status,
            @Nullable Integer exitCode,
            @Nullable String sessionId) implements ToolResults.Fallible, ToolResults.OfJob {
        @Override
        public boolean wentWrong() {
            return exitCode != null && exitCode != 0;
        }
    }

    /** Lines of a file, from {@code start} to {@code end}, of {@code lines} in all, and what is defined after them. */
    public record FilePage(String text, int start, int end, int lines, List<Symbol> outline) {}

    /** A definition and its lines. */
    public record Symbol(String name, int start, int end) {}

    /** The files and the folders that were found. */
    public record FoundFiles(
            List<String> paths,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> folders) {}

    /** A matching line, with the lines before and after it that were asked for. */
    public record Match(String path, int line, String text, List<String> before, List<String> after) {
        /** The most lines on each side. */
        public static final int MAX_CONTEXT = 50;
    }

    /** The matches, by path and line; with {@code filesOnly}, the first of each file. */
    public record Matches(List<Match> matches) {}

    /** The best hit of each file, best first, and then the others. Of a hit that is not shown, the text is only its signature. */
    public record Hits(List<Hit> hits) {}
}
