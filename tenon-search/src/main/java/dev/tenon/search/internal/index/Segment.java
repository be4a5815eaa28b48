package dev.tenon.search.internal.index;

import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.source.language.Outline;
import java.util.List;

/**
 * The index of some files. The chunks of all of them are numbered in one run.
 *
 * <p>The postings of a term name each file that has it: the distance from the file before, the count and the number of
 * chunks as variable-length integers, then two bytes for each chunk with its place in the file and its count.
 */
public final class Segment {
    static final int COUNT_BITS = 4;
    static final int MAX_CHUNKS = 1 << (Short.SIZE - COUNT_BITS);

    /** Each chunk has the components of a {@link Span}. */
    static final int CHUNK_INTS = 7;

    final List<Member> members;
    final int[] chunks;
    final byte[] vectors;
    final int[] terms;
    final int[] starts;
    final byte[] postings;

    /** A file as it was indexed. It has the chunks from {@code firstChunk} on. */
    public record Member(String path, long stamp, FileRole role, int words, int firstChunk, int chunks) {}

    /**
     * The lines of a chunk, and how many words they have.
     *
     * @param head the line that declares its first definition, or else its first
     * @param outer the line that declares the definition around it, or -1
     * @param name the term in the body for the name of its first definition
     * @param strength the {@link Field#strength} of that definition, or 0 if it has none
     */
    public record Span(int from, int head, int to, int words, int outer, int name, int strength) {
        public boolean defines(Outline.Kind kind) {
            return strength == Field.strength(kind);
        }
    }

    Segment(List<Member> members, int[] chunks, byte[] vectors, int[] terms, int[] starts, byte[] postings) {
        this.members = members;
        this.chunks = chunks;
        this.vectors = vectors;
        this.terms = terms;
        this.starts = starts;
        this.postings = postings;
    }

    /** Returns where a term is among the terms, or -1 if no file has it. They are hashes and so evenly spread, which shows where to look. */
    int placeOf(int term) {
        int low = 0;
        int high = terms.length - 1;
        while (low <= high && terms[low] <= term && term <= terms[high]) {
            int guess = low
                    + (int) (((long) term - terms[low]) * (high - low) / Math.max(1, (long) terms[high] - terms[low]));
            if (terms[guess] == term) {
                return starts[guess] < starts[guess + 1] ? guess : -1;
            }
            low = terms[guess] < term ? guess + 1 : low;
            high = terms[guess] > term ? guess - 1 : high;
        }
        return -1;
    }

    int wordsIn(int chunk) {
        return chunks[chunk * CHUNK_INTS + 3];
    }

    Span span(int chunk) {
        int at = chunk * CHUNK_INTS;
        return new Span(
                chunks[at],
                chunks[at + 1],
                chunks[at + 2],
                chunks[at + 3],
                chunks[at + 4],
                chunks[at + 5],
                chunks[at + 6]);
    }
}
