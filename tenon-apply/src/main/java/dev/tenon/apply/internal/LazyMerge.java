package dev.tenon.apply.internal;

import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.rank.Ranker;
import dev.tenon.apply.internal.rank.RankingModel;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.snippet.SnippetReader;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.apply.internal.verify.Verifier;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Merges a lazy edit: ranks its readings, checks the best, and either takes it or offers choices. */
public final class LazyMerge {
    private static final int MAX_HUNKS = 1000;
    private static final int MAX_LINES = 20_000;

    private final IndexedFile file;
    private final Instruction instruction;
    private final RankingModel model;

    public LazyMerge(IndexedFile file, Instruction instruction, RankingModel model) {
        this.file = file;
        this.instruction = instruction;
        this.model = model;
    }

    public Outcome merge(List<String> update) {
        if (update.size() > MAX_LINES && file.size() > 0) {
            return new Refusal(
                    Refusal.Kind.TOO_LARGE,
                    "A lazy edit can have at most " + MAX_LINES
                            + " lines. Send only the lines that change, or use write for a whole file.");
        }
        Snippet snippet = SnippetReader.read(update, file);
        if (snippet.hunks().isEmpty()) {
            return Refusal.NO_CODE;
        }
        if (snippet.hunks().size() > MAX_HUNKS) {
            return new Refusal(
                    Refusal.Kind.TOO_LARGE, "An edit can have at most " + MAX_HUNKS + " hunks. Send it in parts.");
        }
        if (file.size() == 0 && snippet.rows().stream().anyMatch(row -> row.kind() == Row.Kind.MARKER)) {
            return new Refusal(
                    Refusal.Kind.NOT_FOUND,
                    "The file is empty or new, so the edit's markers stand for nothing. Check the path, or send the whole file.");
        }
        if (file.size() == 0 || onlyRespaces(update)) {
            MergedText draft = MergedText.of(file.lines(), update);
            return file.size() == 0 ? draft : draft.unless(new Verifier(file).check(draft));
        }
        List<Candidate> candidates = new Ranker(model).rank(file, snippet, instruction);
        return candidates.isEmpty()
                ? notFound(snippet)
                : new CandidateSelector(candidates).decide(model.minConfidence(), model.maxLossRisk());
    }

    /** The whole file again, with nothing but its white space changed, is meant as it is written. */
    private boolean onlyRespaces(List<String> update) {
        List<String> filled = update.stream().filter(line -> !line.isBlank()).toList();
        return filled.size() == file.size()
                && IntStream.range(0, file.size())
                        .allMatch(index -> filled.get(index)
                                .strip()
                                .equals(file.text(index).strip()));
    }

    private Refusal notFound(Snippet snippet) {
        return new Refusal(
                Refusal.Kind.NOT_FOUND,
                snippet.rows().stream()
                        .filter(row -> row.kind() == Row.Kind.REMOVED)
                        .min(Comparator.comparingInt(row -> file.placesOf(row.text()).length))
                        .map(row -> "The line to remove, " + Refusal.quote(row.text())
                                + ", is not in the file at that place. Read the file again, and copy the line exactly.")
                        .orElse("The hunks do not fit the file together. Send them in the order of the file, each"
                                + " with two or three unchanged lines around it."));
    }
}
