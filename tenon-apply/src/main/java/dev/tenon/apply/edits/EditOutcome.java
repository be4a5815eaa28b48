package dev.tenon.apply.edits;

import dev.tenon.apply.MergeResult;
import java.util.List;

/** What came of an edit to a text. */
public sealed interface EditOutcome {
    /** The new text, and what the edit's author should know about how the edit was read. */
    record Applied(String text, List<String> notes) implements EditOutcome {}

    /**
     * The edit was not made.
     *
     * @param message what happened, where, and what to send instead
     * @param choices the texts between which the edit's author may choose, if any
     */
    record Refused(MergeResult.Reason reason, String message, List<Applied> choices) implements EditOutcome {
        public Refused(MergeResult.Reason reason, String message) {
            this(reason, message, List.of());
        }

        /** Returns one of the choices, counted from 1. */
        public EditOutcome choose(int number) {
            return number >= 1 && number <= choices.size()
                    ? choices.get(number - 1)
                    : new Refused(
                            MergeResult.Reason.INVALID,
                            "There is no choice " + number + ". The highest is " + choices.size() + ".");
        }
    }
}
