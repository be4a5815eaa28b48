package dev.tenon.tools.internal.undo;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.journal.Journal;
import dev.tenon.tools.internal.journal.JournalEntry;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lists the latest changes in the journal. */
public final class HistoryTool implements Tool<HistoryTool.Arguments> {
    private static final int DEFAULT_LIMIT = 20;
    private static final int MAX_FILES = 50;

    private final Journal journal;

    /** The arguments of {@code history}. */
    public record Arguments(@Doc(min = 1) @Nullable Integer limit) {}

    /** One change; its time is in ISO 8601. */
    public record Change(
            String id,
            String time,
            String tool,
            String turn,
            boolean undone,
            List<JournalEntry.File> files,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> leftOut) {}

    /** The changes, newest first. */
    public record History(List<Change> changes) {}

    public HistoryTool(Journal journal) {
        this.journal = journal;
    }

    @Override
    public String name() {
        return "history";
    }

    @Override
    public boolean isReadOnly() {
        return true;
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) {
        return List.of();
    }

    @Override
    public ToolResult run(Arguments arguments) throws IOException {
        int limit = Objects.requireNonNullElse(arguments.limit(), DEFAULT_LIMIT);
        List<Change> changes = journal.entries()
                .limit(limit + 1L)
                .map(line -> new Change(
                        line.entry().id(),
                        line.entry().time().truncatedTo(ChronoUnit.SECONDS).toString(),
                        line.entry().tool(),
                        line.entry().turn(),
                        line.undone(),
                        line.entry().files(),
                        line.entry().leftOut()))
                .toList();
        boolean more = changes.size() > limit;
        List<Change> shown = changes.subList(0, Math.min(limit, changes.size()));
        String text = shown.isEmpty()
                ? "No changes are recorded for this workspace."
                : shown.stream().map(HistoryTool::line).collect(joining("\n"));
        return new ToolResult.Success(
                shown.size() + " changes",
                text + (more ? "\n[There are older ones; raise limit.]" : ""),
                new History(shown),
                more);
    }

    private static String line(Change change) {
        String files = change.files().stream()
                        .limit(MAX_FILES)
                        .map(file -> file.path() + " +" + file.added() + " -" + file.removed())
                        .collect(joining(", "))
                + (change.files().size() > MAX_FILES ? " and " + (change.files().size() - MAX_FILES) + " more" : "")
                + (change.leftOut().isEmpty()
                        ? ""
                        : " (not recorded: "
                                + change.leftOut().stream().limit(MAX_FILES).collect(joining(", ")) + ")");
        return String.join("  ", change.id(), change.time(), change.tool(), files)
                + (change.undone() ? "  (undone)" : "");
    }
}
