package dev.tenon.search.internal.rank;

import dev.tenon.search.internal.index.Field;
import dev.tenon.search.internal.words.Tokenizer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The terms of identifiers, which are remembered since stemming is slow. Any thread may use it. */
public final class IdentifierTerms {
    /** A later identifier takes the slot of an earlier one. Entries never change, so threads need no lock. */
    private final @Nullable Entry[] recent = new Entry[1 << 16];

    private static final class Entry {
        final long hash;
        final int[] terms;

        Entry(long hash, int[] terms) {
            this.hash = hash;
            this.terms = terms;
        }
    }

    /** Returns the term of each word of an identifier, and last that of the whole, as {@link Tokenizer#scan} gave it. */
    public int[] of(String text, int from, int to, long hash) {
        int slot = (int) (hash >>> 20) & (recent.length - 1);
        Entry entry = recent[slot];
        if (entry == null || entry.hash != hash) {
            List<String> words = Tokenizer.split(text.substring(from, to));
            int[] terms = new int[words.size() + 1];
            for (int at = 0; at < words.size(); at++) {
                terms[at] = Field.BODY.term(Tokenizer.stem(words.get(at)));
            }
            terms[words.size()] = words.size() == 1 ? terms[0] : Field.BODY.term(Tokenizer.joined(words));
            entry = new Entry(hash, terms);
            recent[slot] = entry;
        }
        return entry.terms;
    }
}
