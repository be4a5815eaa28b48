package dev.tenon.apply.internal;

import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.LineRole;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what makes a reading of an edit implausible, whatever its score. These cases are too rare to be learnt. */
final class CandidateChecks {
    private static final Pattern DOC_COMMENT = Pattern.compile("\\s*(?:/\\*\\*|///)");

    private final Candidate candidate;
    private final List<Edge> path;
    private final MergeInput input;
    private final IndexedFile file;
    private final Snippet snippet;

    CandidateChecks(Candidate candidate) {
        this.candidate = candidate;
        path = candidate.path();
        input = candidate.input();
        file = input.file();
        snippet = input.snippet();
    }

    boolean isImplausible() {
        return separatesDocComment()
                || ignoresNamedPlace()
                || keepsRenamedLine()
                || misplacesLastRow()
                || dropsComment();
    }

    /** Tells whether the edit is one statement that fits nowhere: it would end the file, though a marker follows it. */
    boolean onlyAppendsStatement() {
        return path.stream().noneMatch(Edge::isAnchor)
                && !input.instruction().placesAtEnd()
                && path.stream()
                        .anyMatch(edge -> edge.isInsertionWithoutContext()
                                && edge.rowCount() > 0
                                && edge.index() == file.size()
                                && edge.rowEnd() < snippet.size()
                                && !file.language().isProse()
                                && snippet.declarations().role(edge.row()) == LineRole.STATEMENT
                                && edge.rowCount() == 1);
    }

    /**
     * Tells whether it takes lines from one of several definitions that start alike, as a method does in each of some
     * classes, though neither a line of the edit nor the instruction singles that one out. It may be meant for a further class.
     */
    boolean guessesAmongNamesakes() {
        List<Integer> matched = path.stream()
                .filter(edge -> edge.kind() == Edge.Kind.MATCH)
                .flatMap(edge -> IntStream.range(edge.index(), edge.indexEnd()).boxed())
                .toList();
        return !candidate.removedLines().isEmpty()
                && matched.stream()
                        .anyMatch(index -> file.declarations().defines(index)
                                && file.layout().parent(index) >= 0
                                && !input.instruction()
                                        .names(file.declarations()
                                                .subject(file.layout().parent(index))))
                && matched.stream()
                        .allMatch(index -> IntStream.range(0, file.size())
                                .anyMatch(other ->
                                        other != index && file.text(other).equals(file.text(index))));
    }

    /** Tells whether one of some lines starts a definition that the instruction asks to delete. */
    boolean deletesByInstruction(BitSet lines) {
        return lines.stream()
                .anyMatch(index -> file.declarations().defines(index)
                        && input.instruction().asksToDelete(file.declarations().subject(index)));
    }

    /** Tells whether a new definition comes between another one and its doc comment or annotation. */
    private boolean separatesDocComment() {
        return path.stream()
                .filter(edge -> edge.kind() == Edge.Kind.REPLACE && !edge.anchoredAbove() && edge.lineCount() == 0)
                .filter(edge ->
                        edge.index() < file.size() && file.declarations().defines(edge.index()))
                .filter(edge -> IntStream.range(edge.row(), edge.rowEnd()).anyMatch(snippet.declarations()::defines))
                .anyMatch(edge -> IntStream.range(file.leadingCommentStart(edge.index()), edge.index())
                        .anyMatch(index -> input.lines().isAnnotation(index)
                                || DOC_COMMENT.matcher(file.text(index)).lookingAt()));
    }

    /** Tells whether an edit without context lands elsewhere than beside the definition that its instruction names. */
    private boolean ignoresNamedPlace() {
        Instruction instruction = input.instruction();
        if (!instruction.namesAPlace()
                || snippet.hunks().size() > 1
                || path.stream().anyMatch(Edge::isAnchor)) {
            return false;
        }
        Set<Integer> places = new HashSet<>();
        for (int head = 0; head < file.size(); head++) {
            String name =
                    file.declarations().defines(head) ? file.declarations().subject(head) : "";
            if (instruction.placesAfter(name)) {
                places.add(file.layout().end(head) + 1);
            }
            if (instruction.placesBefore(name)) {
                places.add(file.leadingCommentStart(head));
            }
        }
        return !places.isEmpty() && insertions().anyMatch(edge -> !places.contains(edge.index()));
    }

    /** Tells whether the old and the new name of a renaming end up declared side by side. */
    private boolean keepsRenamedLine() {
        Instruction instruction = input.instruction();
        return instruction.asksTo(Instruction.Action.RENAME)
                && !instruction.asksTo(Instruction.Action.ADD)
                && insertions()
                        .filter(edge -> edge.rowCount() == 1
                                && instruction.names(snippet.declarations().subject(edge.row())))
                        .flatMap(edge -> Stream.of(edge.index() - 1, edge.index()))
                        .anyMatch(index -> index >= 0
                                && candidate.keptLines().get(index)
                                && instruction.names(file.declarations().subject(index)));
    }

    /**
     * Tells whether the row before a marker repeats the opener of a block that goes further up. The
     * marker then stands for what followed that opener.
     */
    private boolean misplacesLastRow() {
        BitSet removed = candidate.removedLines();
        return path.stream()
                .filter(edge -> edge.kind() == Edge.Kind.CHANGE || edge.kind() == Edge.Kind.REPLACE)
                .filter(edge -> edge.rowCount() > 0)
                .filter(edge -> edge.rowEnd() < snippet.size()
                        && snippet.row(edge.rowEnd()).isMarker())
                .anyMatch(edge -> removed.get(0, Math.max(0, edge.indexEnd() - 1)).stream()
                        .anyMatch(index -> file.layout().balance(index) > 0
                                && file.vocabulary().bag(index).hasWord()
                                && snippet.text(edge.rowEnd() - 1)
                                        .endsWith(" " + file.text(index).strip())));
    }

    /** Tells whether words that may be a comment are taken for a marker in an edit that leaves no line out. */
    private boolean dropsComment() {
        return candidate.keptLines().isEmpty()
                && snippet.rows().stream()
                        .anyMatch(row -> row.kind() == Row.Kind.DOUBTFUL_MARKER
                                && !row.text().contains("..."));
    }

    private Stream<Edge> insertions() {
        return path.stream()
                .filter(edge -> edge.kind() == Edge.Kind.REPLACE && edge.rowCount() > 0 && edge.lineCount() == 0);
    }
}
