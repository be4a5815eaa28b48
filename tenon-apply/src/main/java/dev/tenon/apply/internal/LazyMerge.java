package dev.tenon.apply.internal;

import static java.util.Objects.requireNonNull;

import dev.tenon.apply.internal.align.Aligner;
import dev.tenon.apply.internal.align.Alignment;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.snippet.SnippetReader;
import dev.tenon.apply.internal.text.Draft;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.apply.internal.verify.Verifier;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Merges a lazy edit: reads it, aligns it, and takes the best reading that is sound and has no close rival. */
public final class LazyMerge {
    /** A rival with another result that is less than this far behind makes the edit ambiguous. */
    private static final double CLEAR_LEAD = 1;

    /** A rival that merely gives up some of the anchors needs to be only this far behind. */
    private static final double LEAD_OVER_FEWER_ANCHORS = 0.2;

    /** A reading this far behind the best may still be taken when every better one is unsound. */
    private static final double FURTHEST_FALLBACK = 2;

    private static final int MOST_VERIFIED = 6;
    private static final int MOST_HUNKS = 1000;
    private static final int MOST_LINES = 20_000;

    private final Listing file;
    private final Instruction instruction;
    private final Verifier verifier;

    public LazyMerge(Listing file, Instruction instruction, Verifier verifier) {
        this.file = file;
        this.instruction = instruction;
        this.verifier = verifier;
    }

    public Outcome merge(List<String> update) {
        if (update.size() > MOST_LINES && file.size() > 0) {
            return new Refusal(
                    Refusal.Kind.TOO_LARGE,
                    "A lazy edit can have at most " + MOST_LINES
                            + " lines. Send only the lines that change, or use write for a whole file.");
        }
        Snippet snippet = SnippetReader.read(update, file);
        if (snippet.hunks().isEmpty()) {
            return new Refusal(
                    Refusal.Kind.INVALID,
                    "The edit has no code, only markers or blank lines. Send the lines that change.");
        }
        if (snippet.hunks().size() > MOST_HUNKS) {
            return new Refusal(
                    Refusal.Kind.TOO_LARGE, "An edit can have at most " + MOST_HUNKS + " hunks. Send it in parts.");
        }
        if (file.size() == 0 && snippet.rows().stream().anyMatch(row -> row.kind() == Row.Kind.MARKER)) {
            return new Refusal(
                    Refusal.Kind.NOT_FOUND,
                    "The file is empty or new, so the edit's markers stand for nothing. Check the path, or send the whole file.");
        }
        if (file.size() == 0 || onlyRespaces(update)) {
            Draft draft = Draft.of(file.lines(), update);
            return file.size() == 0 ? draft : draft.unless(verifier.check(draft));
        }
        return choose(Aligner.align(snippet, file, instruction));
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

    private Outcome choose(List<Alignment> readings) {
        Ranking ranking = new Ranking(readings, file, instruction);
        double floor = ranking.best() - FURTHEST_FALLBACK;
        Set<String> seen = new HashSet<>();
        Ranking.Result chosen = null;
        Refusal firstRefusal = null;
        while (seen.size() < MOST_VERIFIED && ranking.settleAbove(floor)) {
            Ranking.Result next = ranking.take();
            if (next.outcome() instanceof Refusal refusal && chosen == null) {
                return firstRefusal == null ? refusal : firstRefusal;
            }
            if (next.outcome() instanceof Draft draft && seen.add(withoutBlanks(draft.text()))) {
                Optional<Refusal> fault = verifier.check(draft);
                if (fault.isPresent()) {
                    firstRefusal = firstRefusal == null ? fault.get() : firstRefusal;
                } else if (chosen == null) {
                    chosen = next;
                    floor = next.alignment().score() - CLEAR_LEAD;
                } else if (!onlyExplainsLess(next.alignment(), chosen.alignment())) {
                    return Ambiguity.between(chosen.alignment(), next.alignment(), file);
                }
            }
        }
        return chosen == null ? requireNonNull(firstRefusal) : chosen.outcome();
    }

    private static boolean onlyExplainsLess(Alignment rival, Alignment best) {
        return best.score() - rival.score() > LEAD_OVER_FEWER_ANCHORS
                && Set.copyOf(best.anchors()).containsAll(rival.anchors());
    }

    private static String withoutBlanks(String text) {
        StringBuilder kept = new StringBuilder(text.length());
        text.lines()
                .filter(line -> !line.isBlank())
                .forEach(line -> kept.append(line).append('\n'));
        return kept.toString();
    }
}
