package dev.tenon.apply.internal.settle.reading;

/**
 * What lies between two anchors: some rows of the snippet and some lines of the file. Each range includes its start
 * and not its end, so the anchors are at {@code fromRow - 1} and {@code toRow}.
 */
public record Gap(int fromRow, int toRow, int from, int to) {
    public boolean hasLines() {
        return from < to;
    }

    public boolean hasRows() {
        return fromRow < toRow;
    }
}
