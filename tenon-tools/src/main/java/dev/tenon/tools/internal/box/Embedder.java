package dev.tenon.tools.internal.box;

import java.io.IOException;
import java.util.List;

/** A model that turns texts into vectors, for {@code search} to use in place of its own table. */
public interface Embedder {
    /** Returns a vector for each text, all of one length. */
    List<float[]> embed(List<String> texts) throws IOException, InterruptedException;
}
