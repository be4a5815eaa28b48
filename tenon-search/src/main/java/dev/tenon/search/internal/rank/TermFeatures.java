package dev.tenon.search.internal.rank;

import dev.tenon.search.internal.index.Field;
import dev.tenon.search.internal.index.Postings;
import dev.tenon.search.internal.index.Snapshot;
import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.search.internal.model.FeatureTable;
import dev.tenon.search.internal.model.FileFeature;
import dev.tenon.search.internal.model.Network;
import dev.tenon.search.internal.query.Bm25;
import dev.tenon.search.internal.query.Query;
import dev.tenon.search.internal.query.Term;
import dev.tenon.search.internal.words.WordEmbeddings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** The features that the postings give for all files at once. */
final class TermFeatures {
    /** A file needs more uses of a word than a chunk does to be about it. */
    private static final double FILE_PATIENCE = 3;

    /** Names are sought among the sets of up to three of the query's first words. */
    private static final int WORDS_COMBINED = 10;

    final FeatureTable<FileFeature> table;

    /** The terms for sets of the query's words that some definition is named with, and their shares of the query. */
    final Map<Integer, Double> definitions = new LinkedHashMap<>();

    private final Snapshot index;
    private final Query query;
    private final int size;
    private final double meanWords;

    TermFeatures(Snapshot index, Query query) {
        this.index = index;
        this.query = query;
        size = index.files().size();
        table = new FeatureTable<>(FileFeature.class, size);
        meanWords = (index.wordCount() + 1.0) / (size + 1);
        query.terms.forEach(this::addTerm);
        addRelated();
        query.code.symbols.forEach(this::addSymbol);
        addDefinitions(List.of(), 0);
        query.paths.forEach(path -> table.set(FileFeature.PATH_MENTIONED, path.file(), 1));
        table.setRelative(FileFeature.BM25_RELATIVE, FileFeature.BM25);
        table.setRelative(FileFeature.RELATED_WORDS, FileFeature.RELATED_WORDS);
        table.setRelative(FileFeature.DEFINES_WORDS, FileFeature.DEFINES_WORDS);
        addRoles();
    }

    /** Returns a test for the files that anything speaks for. */
    IntPredicate matching() {
        float[] words = table.column(FileFeature.RELATED_WORDS);
        float[] body = table.column(FileFeature.BM25);
        float[] name = table.column(FileFeature.QUERY_IN_NAME);
        float[] path = table.column(FileFeature.PATH_MENTIONED);
        return file -> words[file] + body[file] + name[file] > 0 || (path[file] > 0 && index.chunks(file) > 0);
    }

    private void addTerm(Term term) {
        float share = (float) term.share();
        float[] all = table.column(FileFeature.BM25);
        float[] coverage = table.column(FileFeature.COVERAGE);
        float[] own = table.column(
                switch (term.kind()) {
                    case WORD -> FileFeature.LEADING_WORDS;
                    case IDENTIFIER -> FileFeature.IDENTIFIERS;
                    case JOINED -> FileFeature.JOINED_WORDS;
                });
        boolean isWord = term.kind() == Term.Kind.WORD;
        float ownShare = isWord && !term.leads() ? 0 : share;
        for (Postings files = index.postings(term.id()); files.next(); ) {
            float about = saturation(files, FILE_PATIENCE);
            all[files.file()] += share * about;
            own[files.file()] += ownShare * about;
            coverage[files.file()] += isWord ? share : 0;
        }
        float[] name = table.column(FileFeature.QUERY_IN_NAME);
        for (Postings files = index.postings(Field.NAME.term(term.stem())); files.next(); ) {
            name[files.file()] += share;
        }
        float[] defined = table.column(FileFeature.WORDS_IN_DEFINITIONS);
        for (Postings files = index.postings(Field.DEFINED_WORD.term(term.stem())); files.next(); ) {
            defined[files.file()] += share * saturation(files, Bm25.DEFAULT_PATIENCE);
        }
    }

    /** For each word, a file is given the best of what it has: the word itself, or one like it. */
    private void addRelated() {
        float[] sums = table.column(FileFeature.RELATED_WORDS);
        float[] coverage = table.column(FileFeature.RELATED_COVERAGE);
        float[] best = new float[size];
        float[] closest = new float[size];
        for (int place = 0, next = 0; place < query.words.size(); place++) {
            Term word = query.words.get(place);
            raise(best, closest, word.id(), 1);
            for (; next < query.related.size() && query.related.get(next).place() == place; next++) {
                raise(
                        best,
                        closest,
                        query.related.get(next).id(),
                        query.related.get(next).similarity());
            }
            int row = WordEmbeddings.shared().row(word.text());
            float weight = row < 0 ? (float) word.weight() : WordEmbeddings.weight(row);
            float share = (float) word.share();
            moveInto(sums, weight, best);
            moveInto(coverage, share, closest);
        }
    }

    private static void moveInto(float[] sums, float factor, float[] values) {
        Network.addMultiple(factor, values, sums);
        Arrays.fill(values, 0);
    }

    private void raise(float[] best, float[] closest, int term, double similarity) {
        float worth = (float) (Math.sqrt(similarity) * Bm25.rarity(index.filesWith(term), size));
        for (Postings files = index.postings(term); files.next(); ) {
            int file = files.file();
            best[file] = Math.max(best[file], worth * saturation(files, Bm25.DEFAULT_PATIENCE));
            closest[file] = Math.max(closest[file], (float) similarity);
        }
    }

    /** A name that many files define says less about each. */
    private void addSymbol(String symbol, double weight) {
        int term = Field.SYMBOL.term(symbol);
        double all = 0;
        for (Postings files = index.postings(term); files.next(); ) {
            all += index.role(files.file()) == FileRole.CODE ? strength(files) : 0;
        }
        float[] values = table.column(query.isSymbol ? FileFeature.DEFINES_SYMBOL : FileFeature.DEFINES_MENTIONED);
        for (Postings files = index.postings(term); files.next(); ) {
            values[files.file()] += (float) (weight * strength(files) / Math.sqrt(Math.max(1, all)));
        }
    }

    private void addDefinitions(List<Term> chosen, int from) {
        float[] values = table.column(FileFeature.DEFINES_WORDS);
        for (int at = from; at < Math.min(query.words.size(), WORDS_COMBINED); at++) {
            List<Term> more = new ArrayList<>(chosen);
            more.add(query.words.get(at));
            int term = Field.DEFINITION.term(more.stream().map(Term::stem).toList());
            if (index.bytesOf(term) > 0) {
                double share = more.stream().mapToDouble(Term::share).sum();
                definitions.put(term, share);
                for (Postings files = index.postings(term); files.next(); ) {
                    values[files.file()] = Math.max(values[files.file()], (float) (share * strength(files)));
                }
            }
            if (more.size() < 3 || (query.isSymbol && at == more.size() - 1)) {
                addDefinitions(more, at + 1);
            }
        }
    }

    private void addRoles() {
        Map.of(
                        FileRole.OTHER,
                        FileFeature.NO_CODE,
                        FileRole.TEST,
                        FileFeature.TEST,
                        FileRole.GENERATED,
                        FileFeature.GENERATED)
                .forEach((role, feature) -> Network.addMultiple(
                        1, index.filesOf(role), table.column(query.asksFor(role) ? FileFeature.ASKED_FOR : feature)));
    }

    private float saturation(Postings files, double patience) {
        return (float) Bm25.saturation(files.count(), index.words(files.file()) / meanWords, patience);
    }

    private static double strength(Postings files) {
        int most = 0;
        for (int which = 0; which < files.chunks(); which++) {
            most = Math.max(most, files.countIn(which));
        }
        return (double) most / Field.STRONGEST;
    }
}
