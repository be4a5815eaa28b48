package dev.tenon.tools.internal.undo;

import static java.util.stream.Collectors.joining;

import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.journal.Journal;
import dev.tenon.tools.internal.journal.JournalEntry;
import dev.tenon.tools.internal.journal.WorkspaceWriter;
import dev.tenon.tools.internal.workspace.FileChange;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The changes of the journal that are in effect, by the turn that made them. */
public record Turns(Journal journal, WorkspaceWriter writer) {
    /** Returns the latest of some turns that has any. */
    public Optional<String> last(Predicate<String> turns) throws IOException {
        return standing(turns).findFirst().map(JournalEntry::turn);
    }

    /** Returns a diff from each file as the first of some turns found it to how the last left it. */
    public String diff(Predicate<String> turns) throws IOException, ToolException {
        Map<String, FileChange> byPath = new TreeMap<>();
        for (JournalEntry entry : standing(turns).toList()) {
            for (FileChange change : writer.changesOf(entry)) {
                byPath.merge(
                        change.location().path(),
                        change,
                        (later, earlier) -> new FileChange(later.location(), earlier.before(), later.after()));
            }
        }
        return byPath.values().stream()
                .filter(change -> !change.before().sameAs(change.after()))
                .map(change -> change.diff().text())
                .collect(joining());
    }

    /** Returns their entries, newest first. */
    Stream<JournalEntry> standing(Predicate<String> turns) throws IOException {
        return journal.entries()
                .filter(line -> !line.undone())
                .map(Journal.Line::entry)
                .filter(entry -> turns.test(entry.turn()));
    }
}
