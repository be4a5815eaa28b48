package dev.tenon.apply;

import dev.tenon.apply.internal.MergeEngine;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;

/**
 * Merges edits. It does no I/O, keeps no state, and can be called from any thread.
 *
 * <pre>{@code
 * MergeResult result = Merger.merge(original, new Edit("cart.js", snippet));
 * if (result instanceof MergeResult.Merged merged) {
 *     save(merged.text());
 * }
 * }</pre>
 */
public final class Merger {
    private Merger() {}

    /** Returns the text with the edit merged into it, or a refusal. Lines that the edit leaves alone stay as they are. */
    public static MergeResult merge(String original, Edit edit) {
        Outcome outcome = MergeEngine.merge(edit.path(), original, edit.update(), edit.instruction());
        if (outcome instanceof Refusal refusal) {
            return new MergeResult.Refused(
                    switch (refusal.kind()) {
                        case NOT_FOUND -> MergeResult.Reason.NOT_FOUND;
                        case AMBIGUOUS -> MergeResult.Reason.AMBIGUOUS;
                        case INVALID -> MergeResult.Reason.INVALID;
                        case UNSOUND -> MergeResult.Reason.UNSOUND;
                        case UNCHANGED -> MergeResult.Reason.UNCHANGED;
                        case TOO_LARGE -> MergeResult.Reason.TOO_LARGE;
                    },
                    refusal.message());
        }
        MergedText draft = (MergedText) outcome;
        return new MergeResult.Merged(draft.text(), draft.notes());
    }
}
