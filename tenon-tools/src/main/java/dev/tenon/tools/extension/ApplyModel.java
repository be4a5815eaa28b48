package dev.tenon.tools.extension;

import java.io.IOException;

/** A model that merges edits, asked when the local merge refuses. Its answers are verified. */
public interface ApplyModel {
    /** Returns the whole merged file. */
    String merge(String instruction, String code, String update) throws IOException, InterruptedException;
}
