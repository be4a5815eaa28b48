package dev.tenon.agent.internal.context;

import dev.tenon.agent.log.LogEntry;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides when a context is compacted, and how hard. Each time breaks the provider's cache, so it is seldom and much. */
public final class CompactionPolicy {
    private static final double FULL = 0.8;

    /** What a full window is brought down to, so that the next time is far off. */
    private static final double ROOMY = 0.55;

    /** Below this many tokens, a cached context is too cheap to be worth cutting. */
    private static final int SIZEABLE = 40_000;

    private static final double MOSTLY_OLD = 0.6;

    /** With room to spare, only a compaction that leaves at most this share pays for the cache that it breaks. */
    private static final double WORTH_IT = 0.6;

    /** A summary of fewer tokens than this would be no shorter. */
    private static final int MIN_SUMMARISED = 600;

    private static final int MIN_RESULT_LENGTH = 1000;

    private final List<ContextItem> parts;
    private final int overhead;
    private final int window;
    private final int size;

    /** The provider's tokens for each estimated one. */
    private final double scale;

    /** Takes the tokens of the instructions and tools, and the most that a request may have. */
    public CompactionPolicy(Context context, int overhead, int window) {
        this.overhead = overhead;
        this.window = window;
        parts = List.copyOf(context.parts());
        size = context.size(overhead);
        scale = (size - overhead) / Math.max(1.0, context.tokens());
    }

    public int size() {
        return size;
    }

    public boolean isFull() {
        return size >= FULL * window;
    }

    /** Returns the compaction that the age of the context calls for, if any. */
    public Optional<LogEntry.Compaction> forAge() {
        boolean mostlyOld = size >= SIZEABLE && tokensBefore(ContextPruning.DEFAULT, parts) > MOSTLY_OLD * size;
        return mostlyOld
                ? Optional.of(tried(ContextPruning.DEFAULT, parts)).filter(entry -> entry.after() <= WORTH_IT * size)
                : Optional.empty();
    }

    /** Returns the mildest compaction that leaves the window roomy; if none does, the hardest. */
    public ContextPruning forRoom() {
        return Stream.of(
                        ContextPruning.DEFAULT,
                        new ContextPruning(10, true, 0),
                        new ContextPruning(3, true, 0),
                        new ContextPruning(1, true, 0))
                .filter(compaction -> sizeOf(compaction.of(parts)) <= ROOMY * window)
                .findFirst()
                // As many characters as the window has tokens fill about a quarter of it.
                .orElse(new ContextPruning(1, true, window));
    }

    /** Returns the first parts as a compaction leaves them, if they must be summarised too; otherwise none. */
    public List<ContextItem> toSummarise(ContextPruning compaction) {
        List<ContextItem> left = compaction.of(parts);

        int kept = compaction.startOfKept(left);
        while (kept < left.size() - 1 && sizeOf(left.subList(kept, left.size())) > ROOMY * window) {
            kept++;
        }
        List<ContextItem> older = left.subList(0, kept);
        int gain = ContextItem.tokensOf(older) - ContextItem.tokensOf(Summariser.staying(older, left, window));
        boolean crowded = sizeOf(left) > (FULL + ROOMY) / 2 * window;
        return crowded && gain >= MIN_SUMMARISED && gain * scale >= (FULL - ROOMY) / 2 * window ? older : List.of();
    }

    /** Returns a compaction of some parts, which also cuts into the last results if nothing else makes them fit. */
    public LogEntry.Compaction fitting(ContextPruning compaction, List<ContextItem> some) {
        LogEntry.Compaction entry = tried(compaction, some);
        for (int longest = window / 2; entry.after() >= FULL * window && longest >= MIN_RESULT_LENGTH; longest /= 2) {
            entry = tried(new ContextPruning(compaction.keep(), compaction.thorough(), longest), some);
        }
        return entry;
    }

    private LogEntry.Compaction tried(ContextPruning compaction, List<ContextItem> some) {
        return new LogEntry.Compaction(
                compaction.keep(), compaction.thorough(), compaction.longest(), size, sizeOf(compaction.of(some)));
    }

    private double tokensBefore(ContextPruning compaction, List<ContextItem> some) {
        return scale * ContextItem.tokensOf(some.subList(0, compaction.startOfKept(some)));
    }

    private int sizeOf(List<ContextItem> some) {
        return overhead + (int) Math.round(scale * ContextItem.tokensOf(some));
    }
}
