package dev.tenon.tools.internal.edit;

import java.io.IOException;

/** A model that merges edits, asked for a second opinion when the local merge refuses. Its answers are verified. */
public interface ApplyModel {
    /** Returns the whole merged file. */
    String merge(String instruction, String code, String update) throws IOException, InterruptedException;
}
