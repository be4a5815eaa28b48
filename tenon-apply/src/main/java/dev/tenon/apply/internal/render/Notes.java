package dev.tenon.apply.internal.render;

import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.lattice.Edge;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Imports;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.language.Declaration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Words what an edit's author should know about how it was read. */
final class Notes {
    private static final int MAX_NAMES_TRACED = 20;
    private static final int MIN_NAME_LENGTH = 3;

    private Notes() {}

    static List<String> of(Candidate candidate) {
        IndexedFile file = candidate.input().file();
        Snippet snippet = candidate.input().snippet();
        List<String> notes = new ArrayList<>();
        for (Edge edge : candidate.path()) {
            if (edge.kind() == Edge.Kind.OMISSION && edge.lineCount() > 0) {
                String lines = "%d-%d".formatted(file.line(edge.index()) + 1, file.line(edge.indexEnd() - 1) + 1);
                if (edge.rowCount() > 0) {
                    notes.add(Refusal.quote(snippet.text(edge.row())) + " was taken to stand for lines " + lines + ".");
                } else if (edge.row() > 0 && edge.row() < snippet.size()) {
                    notes.add("Lines " + lines + " were left out without a marker, and were kept.");
                }
            }
        }
        BitSet removed = candidate.removedLines();
        removed.stream()
                .filter(index -> nameAt(file, index).length() >= MIN_NAME_LENGTH)
                .limit(MAX_NAMES_TRACED)
                .mapToObj(index -> orphan(candidate, index, removed))
                .flatMap(Optional::stream)
                .findFirst()
                .ifPresent(notes::add);
        return notes;
    }

    private static Optional<String> orphan(Candidate candidate, int declaring, BitSet removed) {
        IndexedFile file = candidate.input().file();
        String name = nameAt(file, declaring);
        boolean declared = candidate.input().snippet().rowsWith(name).length > 0
                || Arrays.stream(file.linesDeclaring(name)).anyMatch(index -> !removed.get(index));
        return candidate.firstUse(name, declaring, removed).stream()
                .filter(use -> !declared)
                .mapToObj(use -> "The declaration of `%s` is gone, but %s still has that name."
                        .formatted(name, Refusal.quote(file.text(use))))
                .findFirst();
    }

    private static String nameAt(IndexedFile file, int index) {
        return Imports.onlyName(file.layout().code(index), file.language())
                .or(() -> file.declarations()
                        .at(index)
                        .filter(found -> found.kind() != Declaration.Kind.RULE)
                        .map(Declaration::simpleName))
                .orElse("");
    }
}
