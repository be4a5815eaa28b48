package dev.tenon.search.internal.index;

import java.util.List;

/** Goes through the files that have a term, as they are numbered in a {@link Snapshot}. */
public final class Postings {
    private final List<Segment> segments;
    private final int[][] numbers;
    /** Where the term is in each segment, or -1. */
    private final int[] places;

    private int segment = -1;
    private byte[] bytes = {};
    private int[] files = {};
    private int at;
    private int end;
    private int member;
    private int count;
    private int chunks;

    Postings(List<Segment> segments, int[][] numbers, int[] places) {
        this.segments = segments;
        this.numbers = numbers;
        this.places = places;
    }

    /** Moves to the next file, and tells whether there is one. */
    public boolean next() {
        do {
            at += chunks * Short.BYTES;
            chunks = 0;
            if (at == end && !nextSegment()) {
                return false;
            }
            member += readNumber();
            count = readNumber();
            chunks = readNumber();
        } while (file() < 0);
        return true;
    }

    public int file() {
        return files[member];
    }

    /** Returns how often the file has the term. */
    public int count() {
        return count;
    }

    /** Returns how many of its chunks have it. */
    public int chunks() {
        return chunks;
    }

    /** Returns the place in the file of one of those chunks. */
    public int chunk(int which) {
        return entry(which) >>> Segment.COUNT_BITS;
    }

    public int countIn(int which) {
        return entry(which) & ((1 << Segment.COUNT_BITS) - 1);
    }

    private int entry(int which) {
        return (bytes[at + 2 * which] & 0xFF) << Byte.SIZE | (bytes[at + 2 * which + 1] & 0xFF);
    }

    private boolean nextSegment() {
        while (segment + 1 < places.length) {
            int place = places[++segment];
            if (place >= 0) {
                Segment next = segments.get(segment);
                bytes = next.postings;
                files = numbers[segment];
                at = next.starts[place];
                end = next.starts[place + 1];
                member = 0;
                return true;
            }
        }
        return false;
    }

    private int readNumber() {
        return bytes[at] >= 0 ? bytes[at++] : readLongNumber();
    }

    private int readLongNumber() {
        int number = 0;
        for (int shift = 0; ; shift += 7) {
            byte part = bytes[at++];
            number |= (part & 0x7F) << shift;
            if (part >= 0) {
                return number;
            }
        }
    }
}
