package dev.tenon.tools.internal.edit;

import dev.tenon.apply.internal.Engine;
import dev.tenon.apply.internal.text.Outcome;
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
        SymbolEdit.@Nullable Where where,
        @Doc(min = 1) @Nullable Integer choice) {
    /** Merges the edit into a text of its file. */
    public Outcome merge(String original) {
        return isByName()
                ? new SymbolEdit(path, original, updateOrEmpty(), instructionOrEmpty())
                        .at(
                                Objects.requireNonNullElse(symbol, "").strip(),
                                Objects.requireNonNullElse(where, SymbolEdit.Where.replace))
                : Engine.merge(path, original, updateOrEmpty(), instructionOrEmpty());
    }

    /** Returns the same request for the file that its path leads to. */
    EditRequest at(Workspace.Location location) {
        return new EditRequest(location.path(), update, instruction, symbol, where, choice);
    }

    /** Some models fill in every argument, so a blank symbol is none, and then only {@code append} means anything. */
    boolean isByName() {
        return (symbol != null && !symbol.isBlank()) || (where != null && where != SymbolEdit.Where.replace);
    }

    String updateOrEmpty() {
        return Objects.requireNonNullElse(update, "");
    }

    String instructionOrEmpty() {
        return Objects.requireNonNullElse(instruction, "");
    }
}
