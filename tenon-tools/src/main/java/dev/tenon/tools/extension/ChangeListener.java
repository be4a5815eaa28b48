package dev.tenon.tools.extension;

import java.io.IOException;

/** Is told of each change before any of it is written. */
public interface ChangeListener {
    /** Takes the id that the journal will know it by, and throws to prevent it. */
    void beforeChange(String id) throws IOException;
}
