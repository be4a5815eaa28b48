package dev.tenon.tools.extension;

import java.nio.file.Path;
import java.util.Optional;

/** The texts of files as the user's editor has them, saved or not. */
public interface EditorBuffers {
    /** Returns the editor's text of a file; nothing if it cannot tell. */
    Optional<String> textOf(Path file);

    /** Tells the editor the text that an edit has just given a file. */
    void changed(Path file, String text);
}
