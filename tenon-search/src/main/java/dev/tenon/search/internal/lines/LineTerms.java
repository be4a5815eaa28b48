package dev.tenon.search.internal.lines;

import dev.tenon.search.internal.index.Field;
import dev.tenon.search.internal.index.IdTable;
import dev.tenon.search.internal.query.Query;
import dev.tenon.search.internal.query.Term;
import dev.tenon.search.internal.rank.IdentifierTerms;
import dev.tenon.search.internal.words.Tokenizer;
import java.util.ArrayList;
import java.util.List;

/** What each of some lines has of a query. A set of terms has the bit of each one's place in the query. */
final class LineTerms {
    /** The rest of a longer line is data. */
    private static final int MAX_LINE_LENGTH = 500;

    private static final int MAX_PAIRS = 2000;

    final long[] own;

    /** The words of the query that a line has a synonym of. */
    final long[] related;

    /** The most pairs of neighbouring words in a row that the query has too. */
    final float[] phrase;

    final float[] matchingShare;
    final float[] calls;

    private final IdentifierTerms identifiers;
    private final IdTable keys = new IdTable();
    private final List<Meaning> meanings = new ArrayList<>();
    private int previous;
    private int run;
    private int words;

    /** What a term stands for in this search. A pair of terms is a key too, and only needs to be there. */
    private static final class Meaning {
        long own;
        long related;
        float chunkProbability;
        boolean startsPair;
    }

    LineTerms(Query query, int lines, IdentifierTerms identifiers) {
        this.identifiers = identifiers;
        own = new long[lines];
        related = new long[lines];
        phrase = new float[lines];
        matchingShare = new float[lines];
        calls = new float[lines];
        for (int place = 0; place < query.terms.size(); place++) {
            meaningOf(query.terms.get(place).id()).own |= 1L << place;
        }
        for (Term.Related term : query.related) {
            meaningOf(term.id()).related |= term.isClose() ? 1L << term.place() : 0;
        }
        int[] sequence = query.sequence.stream()
                .limit(MAX_PAIRS)
                .mapToInt(word -> Field.BODY.term(Tokenizer.stem(word)))
                .toArray();
        for (int at = 1; at < sequence.length; at++) {
            meaningOf(sequence[at - 1]).startsPair = true;
            meaningOf(pair(sequence[at - 1], sequence[at]));
        }
    }

    /** Notes that a term is the name of a chunk, whose callers are of interest as far as the chunk is. */
    void addName(int term, float probability) {
        meaningOf(term).chunkProbability += probability;
    }

    void read(int row, String line) {
        previous = 0;
        run = 0;
        words = 0;
        Tokenizer.scan(
                line,
                0,
                Math.min(line.length(), MAX_LINE_LENGTH),
                (from, to, hash) -> add(row, identifiers.of(line, from, to, hash)));
        matchingShare[row] /= words + 1;
    }

    private void add(int row, int[] terms) {
        int whole = terms.length - 1;
        for (int at = 0; at < whole; at++) {
            words++;
            int number = keys.find(terms[at]);
            run = previous != 0 && keys.find(pair(previous, terms[at])) >= 0 ? run + 1 : 0;
            phrase[row] = Math.max(phrase[row], run);
            previous = 0;
            if (number >= 0) {
                Meaning meaning = meanings.get(number);
                own[row] |= meaning.own;
                related[row] |= meaning.related;
                matchingShare[row] += meaning.own == 0 ? 0 : 1;
                previous = meaning.startsPair ? terms[at] : 0;
            }
        }
        int number = keys.find(terms[whole]);
        if (number >= 0) {
            own[row] |= meanings.get(number).own;
            calls[row] = Math.max(calls[row], meanings.get(number).chunkProbability);
        }
    }

    private Meaning meaningOf(long key) {
        int number = keys.numberOf(key);
        if (number == meanings.size()) {
            meanings.add(new Meaning());
        }
        return meanings.get(number);
    }

    private static long pair(int first, int second) {
        return (long) first << Integer.SIZE | Integer.toUnsignedLong(second);
    }
}
