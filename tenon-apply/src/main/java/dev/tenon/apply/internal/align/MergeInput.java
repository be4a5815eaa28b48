package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.source.language.Layout;
import dev.tenon.source.text.Indent;

/** One interpretation of a snippet, with the file and the instruction that it is merged against. */
public record MergeInput(IndexedFile file, Snippet snippet, Instruction instruction, LineSimilarity similarity) {
    public static MergeInput of(IndexedFile file, Snippet snippet, Instruction instruction) {
        return new MergeInput(file, snippet, instruction, new LineSimilarity(snippet, file, instruction));
    }

    /** Returns the nesting of the snippet. */
    public Layout rows() {
        return snippet.layout();
    }

    /** Returns the nesting of the file. */
    public Layout lines() {
        return file.layout();
    }

    /** Returns how much deeper a line is indented than a row. */
    public int shift(int row, int index) {
        return lines().indent(index) - Indent.width(snippet.text(row));
    }
}
