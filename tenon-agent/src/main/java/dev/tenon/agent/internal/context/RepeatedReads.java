package dev.tenon.agent.internal.context;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Shows a pointer in place of lines that are read again while they stand in the context unchanged. The log has them in
 * full, so they come back when compaction takes the first read away.
 */
final class RepeatedReads {
    private static final String POINTER = "Unchanged since your last read of these lines, which is above.";

    /** The latest reads that are shown in full, by path. */
    private final Map<String, List<CallResult>> shown = new HashMap<>();

    /** Returns a result as it is to be shown after all that this has seen. */
    CallResult check(CallResult read) {
        if (!read.showsFile() || !read.images().isEmpty()) {
            return read;
        }
        List<CallResult> earlier = shown.computeIfAbsent(read.paths().get(0), path -> new ArrayList<>());
        if (read.text().length() > POINTER.length()
                && earlier.stream().anyMatch(other -> holds(other.text(), read.text()))) {
            return read.pointingTo(POINTER);
        }
        ReadRange span = ReadRange.of(read);
        earlier.removeIf(other -> ReadRange.of(other).overlaps(span));
        earlier.add(read);
        return read.pointingTo("");
    }

    List<ContextItem> checkAll(Collection<ContextItem> parts) {
        return parts.stream()
                .map(part -> part instanceof ContextItem.Step step
                        ? step.with(step.results().stream().map(this::check).toList())
                        : part)
                .toList();
    }

    /** Each line starts with its number, so the same text is the same place. Without a note, a page is its file's end. */
    private static boolean holds(String earlier, String page) {
        int note = page.indexOf("\n[");
        return earlier.equals(page)
                || (note < 0
                        ? earlier.endsWith("\n" + page)
                        : ("\n" + earlier + "\n").contains("\n" + page.substring(0, note + 1)));
    }
}
