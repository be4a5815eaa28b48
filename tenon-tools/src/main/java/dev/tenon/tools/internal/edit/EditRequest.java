package dev.tenon.tools.internal.edit;

import dev.tenon.apply.edits.EditOutcome;
import dev.tenon.apply.edits.TextEdits;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.internal.workspace.Workspace;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One edit to one file, or the answer to the question that the last edit to it raised. */
public record EditRequest(
        String path,
        @Nullable String update,
        @Nullable String instruction,
        @Nullable String symbol,
        TextEdits.@Nullable Where where,
        @Doc(min = 1) @Nullable Integer choice) {
    /** Merges the edit into a text of its file. */
    EditOutcome merge(String original) {
        return TextEdits.merge(
                path,
                original,
                updateOrEmpty(),
                instructionOrEmpty(),
                Objects.requireNonNullElse(symbol, ""),
                whereOrReplace());
    }

    /** Returns the same request for the file that its path leads to. */
    EditRequest at(Workspace.Location location) {
        return new EditRequest(location.path(), update, instruction, symbol, where, choice);
    }

    boolean isByName() {
        return TextEdits.isBySymbol(Objects.requireNonNullElse(symbol, ""), whereOrReplace());
    }

    String updateOrEmpty() {
        return Objects.requireNonNullElse(update, "");
    }

    String instructionOrEmpty() {
        return Objects.requireNonNullElse(instruction, "");
    }

    private TextEdits.Where whereOrReplace() {
        return Objects.requireNonNullElse(where, TextEdits.Where.replace);
    }
}
