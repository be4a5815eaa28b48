package dev.tenon.apply.internal;

import dev.tenon.apply.internal.align.Alignment;
import dev.tenon.apply.internal.settle.Settler;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.Draft;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Outcome;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;

/** Hands out the readings of an edit with their results, best first. Only those that come into question are settled. */
final class Ranking {
    /** What a reading loses if its result uses a name that it no longer declares. */
    private static final double DOUBT = 4;

    private final Deque<Alignment> unsettled;
    private final Listing file;
    private final Instruction instruction;
    private final PriorityQueue<Result> settled =
            new PriorityQueue<>(Comparator.comparingDouble(Result::score).reversed());

    record Result(Alignment alignment, Outcome outcome) {
        double score() {
            return alignment.score();
        }
    }

    /** Takes at least one reading, the best first. */
    Ranking(List<Alignment> readings, Listing file, Instruction instruction) {
        unsettled = new ArrayDeque<>(readings);
        this.file = file;
        this.instruction = instruction;
    }

    /** Returns the score of the best reading that is left. */
    double best() {
        settleAbove(Double.NEGATIVE_INFINITY);
        return settled.element().score();
    }

    /** Tells whether a reading is left that scores more than a floor, and readies it. */
    boolean settleAbove(double floor) {
        while (!unsettled.isEmpty()
                && unsettled.element().score() > floor
                && (settled.isEmpty()
                        || unsettled.element().score() > settled.element().score())) {
            Alignment reading = unsettled.remove();
            Outcome outcome = Settler.settle(reading, file, instruction);
            double loss = outcome instanceof Draft draft && draft.isDoubtful() ? DOUBT : 0;
            settled.add(
                    new Result(new Alignment(reading.snippet(), reading.anchors(), reading.score() - loss), outcome));
        }
        return !settled.isEmpty() && settled.element().score() > floor;
    }

    Result take() {
        return settled.remove();
    }
}
