package dev.tenon.search.internal.rank;

import dev.tenon.search.internal.index.Postings;
import dev.tenon.search.internal.index.Segment;
import dev.tenon.search.internal.index.Snapshot;
import java.util.Arrays;

/** Numbers the chunks of some files in one run. */
public final class ChunkRows {
    private final Snapshot index;
    private final int[] files;
    private final int[] starts;

    /** For each file of the index, one more than its place among these. */
    private final short[] places;

    /** Is told of a chunk that has a term, how often, and how many of how many chunks of its file have it. */
    interface Receiver {
        void accept(int row, int count, int having, int all);
    }

    ChunkRows(Snapshot index, int[] files) {
        this.index = index;
        this.files = files;
        starts = new int[files.length + 1];
        places = new short[index.files().size()];
        for (int place = 0; place < files.length; place++) {
            starts[place + 1] = starts[place] + index.chunks(files[place]);
            places[files[place]] = (short) (place + 1);
        }
    }

    public int size() {
        return starts[files.length];
    }

    /** Returns the first row of the file at a place; for the place after the last, the number of rows. */
    public int start(int place) {
        return starts[place];
    }

    /** Returns the place of the file that a row belongs to. */
    public int placeOf(int row) {
        int found = Arrays.binarySearch(starts, row);
        return found >= 0 ? found : -found - 2;
    }

    Segment.Span[] spans() {
        Segment.Span[] spans = new Segment.Span[size()];
        for (int place = 0; place < files.length; place++) {
            for (int row = starts[place]; row < starts[place + 1]; row++) {
                spans[row] = index.span(files[place], row - starts[place]);
            }
        }
        return spans;
    }

    /** Returns each chunk's number of words as a multiple of the mean. */
    float[] lengths() {
        float mean = (index.wordCount() + 1f) / index.chunkCount();
        float[] lengths = new float[size()];
        for (int place = 0; place < files.length; place++) {
            for (int row = starts[place]; row < starts[place + 1]; row++) {
                lengths[row] = index.wordsIn(files[place], row - starts[place]) / mean;
            }
        }
        return lengths;
    }

    void forEachWith(int term, Receiver receiver) {
        for (Postings postings = index.postings(term); postings.next(); ) {
            int place = places[postings.file()] - 1;
            for (int which = 0; place >= 0 && which < postings.chunks(); which++) {
                receiver.accept(
                        starts[place] + postings.chunk(which),
                        postings.countIn(which),
                        postings.chunks(),
                        starts[place + 1] - starts[place]);
            }
        }
    }
}
