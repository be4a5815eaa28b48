package dev.tenon.search.internal.query;

/** The two halves of BM25. */
public final class Bm25 {
    public static final double DEFAULT_PATIENCE = 1.2;

    private static final double LENGTH_SHARE = 0.75;

    private Bm25() {}

    /** Returns how much a term says that so many of all files or chunks have. */
    public static double rarity(int having, int all) {
        return Math.log1p((all - having + 0.5) / (having + 0.5));
    }

    /**
     * Returns from 0 to 1 how much a text is about a term.
     *
     * @param length its length as a multiple of the mean
     * @param patience the count at which a text of mean length gets a half
     */
    public static double saturation(int count, double length, double patience) {
        return count / (count + patience * (1 - LENGTH_SHARE + LENGTH_SHARE * length));
    }
}
