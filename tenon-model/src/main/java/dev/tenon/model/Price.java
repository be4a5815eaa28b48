package dev.tenon.model;

/** US dollars for a million tokens of each kind. */
public record Price(double input, double output, double cacheRead, double cacheWrite) {
    /** Returns what a request cost. */
    public double of(Usage usage) {
        long fresh = Math.max(0, usage.input() - usage.cacheRead() - usage.cacheWrite());
        return (fresh * input
                        + usage.output() * output
                        + usage.cacheRead() * cacheRead
                        + usage.cacheWrite() * cacheWrite)
                / 1e6;
    }
}
