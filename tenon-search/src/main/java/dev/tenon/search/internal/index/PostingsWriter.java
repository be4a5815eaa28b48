package dev.tenon.search.internal.index;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Gathers which chunks have which terms, in the order of the chunks, and then sorts that by term. */
final class PostingsWriter {
    /** An entry has the member in its upper half, and in the lower the chunk's place above its count. */
    private static final int COUNT_BITS = 20;

    private static final int MAX_COUNTED = (1 << Segment.COUNT_BITS) - 1;

    private final IdTable terms = new IdTable();
    private int[] termOfEntry = new int[1 << 12];
    private long[] entries = new long[termOfEntry.length];
    private int size;

    int numberOf(int term) {
        return terms.numberOf(term);
    }

    void add(int termNumber, int member, int chunk, int count) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
            termOfEntry = Arrays.copyOf(termOfEntry, 2 * size);
        }
        termOfEntry[size] = termNumber;
        entries[size++] = (long) member << Integer.SIZE | (long) chunk << COUNT_BITS | count;
    }

    /** Returns the segment of these postings and the rest of what was gathered. */
    Segment finish(List<Segment.Member> members, int[] chunks, byte[] vectors) {
        int[] ends = new int[terms.size() + 1];
        long[] grouped = groupByTerm(ends);
        long[] order = terms.keys();
        Arrays.setAll(order, number -> order[number] << Integer.SIZE | number);
        Arrays.sort(order);
        int[] sorted = new int[order.length];
        int[] starts = new int[order.length + 1];
        ByteBuffer out = ByteBuffer.allocate(size * 10);
        for (int term = 0; term < order.length; term++) {
            int number = (int) order[term];
            sorted[term] = (int) (order[term] >> Integer.SIZE);
            write(grouped, number == 0 ? 0 : ends[number - 1], ends[number], out);
            starts[term + 1] = out.position();
        }
        return new Segment(members, chunks, vectors, sorted, starts, Arrays.copyOf(out.array(), out.position()));
    }

    /** Returns the entries in the order of their terms' numbers, and notes where those of each end. */
    private long[] groupByTerm(int[] ends) {
        for (int at = 0; at < size; at++) {
            ends[termOfEntry[at] + 1]++;
        }
        for (int number = 1; number < ends.length; number++) {
            ends[number] += ends[number - 1];
        }
        long[] grouped = new long[size];
        for (int at = 0; at < size; at++) {
            grouped[ends[termOfEntry[at]]++] = entries[at];
        }
        return grouped;
    }

    private static void write(long[] entries, int from, int to, ByteBuffer out) {
        for (int at = from, before = 0; at < to; ) {
            int member = (int) (entries[at] >>> Integer.SIZE);
            int count = 0;
            int end = at;
            for (; end < to && entries[end] >>> Integer.SIZE == member; end++) {
                count += countOf(entries[end]);
            }
            writeNumber(member - before, out);
            writeNumber(count, out);
            writeNumber(end - at, out);
            for (; at < end; at++) {
                int chunk = (int) entries[at] >>> COUNT_BITS;
                out.putShort((short) (chunk << Segment.COUNT_BITS | Math.min(MAX_COUNTED, countOf(entries[at]))));
            }
            before = member;
        }
    }

    private static int countOf(long entry) {
        return (int) entry & ((1 << COUNT_BITS) - 1);
    }

    private static void writeNumber(int number, ByteBuffer out) {
        int rest = number;
        for (; rest > 0x7F; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
    }
}
