package dev.tenon.search.internal.grep;

import dev.tenon.source.text.Lines;

/** A text that can tell the number of the line at any offset, without counting from its start each time. */
final class NumberedText {
    private static final int BLOCK_BITS = 9;

    final String text;
    final char separator;

    /** For each block, the lines that end before it. It is counted when first needed. */
    private volatile int[] linesBefore = {};

    NumberedText(String text) {
        this.text = text;
        separator = Lines.separatorOf(text);
    }

    /** Counts from 0. An earlier offset with its line may be nearer than the start of the block. */
    int lineAt(int offset, int earlier, int lineOfEarlier) {
        int block = offset >> BLOCK_BITS << BLOCK_BITS;
        int line = earlier >= block ? lineOfEarlier : blocks()[offset >> BLOCK_BITS];
        for (int at = text.indexOf(separator, Math.max(earlier, block));
                at >= 0 && at < offset;
                at = text.indexOf(separator, at + 1)) {
            line++;
        }
        return line;
    }

    private int[] blocks() {
        int[] counts = linesBefore;
        if (counts.length == 0) {
            counts = new int[(text.length() >> BLOCK_BITS) + 2];
            for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
                counts[(at >> BLOCK_BITS) + 1]++;
            }
            for (int block = 1; block < counts.length; block++) {
                counts[block] += counts[block - 1];
            }
            linesBefore = counts;
        }
        return counts;
    }
}
