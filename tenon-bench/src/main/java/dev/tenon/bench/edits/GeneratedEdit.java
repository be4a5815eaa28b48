package dev.tenon.bench.edits;

import dev.tenon.apply.internal.MergeEngine;
import dev.tenon.apply.internal.lattice.Candidate;
import dev.tenon.apply.internal.rank.Ranker;
import dev.tenon.apply.internal.rank.RankingModel;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.SnippetReader;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Lines;
import java.util.List;
import java.util.Optional;

/**
 * A lazy edit and the text that it should give.
 *
 * @param container for a member that comes with no context, the name of its type, anywhere in which it is right
 */
public record GeneratedEdit(FileChange change, String update, String instruction, Optional<String> container) {
    public Outcome merge() {
        return MergeEngine.merge(change.path(), change.before(), update, instruction);
    }

    /** Returns the texts that a model would rank, best first. */
    public List<Candidate> candidates(RankingModel model) {
        IndexedFile file = new IndexedFile(change.before(), Language.of(change.path()));
        return new Ranker(model).rank(file, SnippetReader.read(Lines.of(update), file), new Instruction(instruction));
    }
}
