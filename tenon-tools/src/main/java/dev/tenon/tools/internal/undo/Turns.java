package dev.tenon.tools.internal.undo;

import static java.util.stream.Collectors.joining;

import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.journal.Journal;
import dev.tenon.tools.internal.journal.JournalEntry;
import dev.tenon.tools.internal.journal.WorkspaceWriter;
import dev.tenon.tools.internal.workspace.FileChange;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The changes of the journal that are in effect, by the turn that made them. */
public record Turns(Journal journal, WorkspaceWriter writer) {
    /** Returns the latest of some turns that has not been undone, which may be one that changed nothing. */
    public Optional<String> last(List<String> turns) throws IOException {
        Set<String> recorded = recorded();
        Set<String> inEffect = standing(turns::contains).map(JournalEntry::turn).collect(Collectors.toSet());
        return turns.stream()
                .filter(turn -> inEffect.contains(turn) || !recorded.contains(turn))
                .reduce((earlier, later) -> later);
    }

    /** Returns a diff from each file as the first of some turns found it to how the last left it. */
    public String diff(Predicate<String> turns) throws IOException, ToolException {
        Map<String, FileChange> byPath = new TreeMap<>();
        Set<String> leftOut = new TreeSet<>();
        for (JournalEntry entry : standing(turns).toList()) {
            entry.leftOut()
                    .forEach(path -> leftOut.add("# " + path + " was changed by a command, and is not recorded\n"));
            for (FileChange change : writer.changesOf(entry)) {
                byPath.merge(
                        change.location().path(),
                        change,
                        (later, earlier) -> new FileChange(later.location(), earlier.before(), later.after()));
            }
        }
        return byPath.values().stream().map(FileChange::describe).collect(joining()) + String.join("", leftOut);
    }

    /** Tells whether a turn that changed nothing has begun since an entry was made, other than the one that is under way. */
    boolean isFollowedByEmptyTurn(JournalEntry entry, String current) throws IOException {
        Set<String> recorded = recorded();
        return journal.turns().entrySet().stream()
                .anyMatch(turn -> turn.getValue().isAfter(entry.time())
                        && !turn.getKey().equals(current)
                        && !recorded.contains(turn.getKey()));
    }

    /** Returns their entries, newest first. */
    Stream<JournalEntry> standing(Predicate<String> turns) throws IOException {
        return journal.entries()
                .filter(line -> !line.undone())
                .map(Journal.Line::entry)
                .filter(entry -> turns.test(entry.turn()));
    }

    private Set<String> recorded() throws IOException {
        return journal.entries().map(line -> line.entry().turn()).collect(Collectors.toSet());
    }
}
