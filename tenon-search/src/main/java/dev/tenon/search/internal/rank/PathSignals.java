package dev.tenon.search.internal.rank;

import dev.tenon.search.internal.index.Field;
import dev.tenon.search.internal.index.Snapshot;
import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.search.internal.index.content.PathFeatures;
import dev.tenon.search.internal.words.Tokenizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The signals that come from a file's name, place and role. */
final class PathSignals {
    /** A word that only starts like one of the query, as {@code config} does {@code configure}, counts for this share. */
    private static final double SAME_START = 0.7;

    private static final int MIN_START_LENGTH = 3;

    private final Snapshot index;
    private final Query query;

    private final Map<String, Double> rarities = new HashMap<>();

    PathSignals(Snapshot index, Query query) {
        this.index = index;
        this.query = query;
    }

    /** Returns the signal that files of a role get, if any. */
    static Optional<Signal> ofRole(FileRole role, Query query) {
        boolean asked = query.asksFor(role);
        return switch (role) {
            case CODE -> Optional.empty();
            case OTHER -> Optional.of(asked ? Signal.ASKED_FOR : Signal.NO_CODE);
            case TEST, GENERATED -> Optional.of(asked ? Signal.ASKED_FOR : Signal.ASIDE);
        };
    }

    void addTo(Candidate candidate) {
        String path = candidate.entry().path();
        List<String> name = Tokenizer.of(PathFeatures.of(path));
        String joined = Tokenizer.joined(name);
        Double whole = query.terms.get(joined);
        candidate.set(Signal.NAME_IN_QUERY, whole != null ? whole : shareInQuery(name));
        candidate.set(
                Signal.NAMED_AFTER_SYMBOL,
                query.symbols.entrySet().stream()
                        .filter(symbol -> Tokenizer.joined(Tokenizer.split(symbol.getKey()))
                                .equals(joined))
                        .mapToDouble(Map.Entry::getValue)
                        .sum());
        candidate.set(
                Signal.FOLDER,
                Tokenizer.of(PathFeatures.folderOf(path)).stream()
                        .filter(word -> !name.contains(word))
                        .map(Tokenizer::stem)
                        .distinct()
                        .mapToDouble(stem -> query.terms.getOrDefault(stem, 0.0))
                        .sum());
        candidate.set(Signal.SIZE, Math.log10(10 + index.words(candidate.file())));
        candidate.set(Signal.DEPTH, index.depth(candidate.file()));
        ofRole(index.role(candidate.file()), query).ifPresent(signal -> candidate.set(signal, 1));
    }

    /** Words that many names have count less. */
    private double shareInQuery(List<String> name) {
        double sum = 0;
        double all = 0;
        for (String word : name) {
            double rarity = rarities.computeIfAbsent(
                    word,
                    fresh -> Bm25.rarity(
                            index.filesWith(Field.NAME.term(Tokenizer.stem(fresh))),
                            index.files().size()));
            sum += rarity * inQuery(word);
            all += rarity;
        }
        return all == 0 ? 0 : sum / all;
    }

    private double inQuery(String word) {
        String stem = Tokenizer.stem(word);
        double best = query.terms.getOrDefault(stem, 0.0);
        for (Query.Word own : query.words) {
            boolean startsAlike = Math.min(stem.length(), own.stem().length()) >= MIN_START_LENGTH
                    && (stem.startsWith(own.stem()) || own.stem().startsWith(stem));
            best = Math.max(best, startsAlike ? SAME_START * own.weight() : 0);
        }
        return best;
    }
}
