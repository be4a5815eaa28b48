package dev.tenon.search.internal;

import java.io.IOException;
import java.util.List;

/** A model that turns texts into vectors. */
public interface Embeddings {
    /** Returns a vector for each text, all of one length. */
    List<float[]> of(List<String> texts) throws IOException, InterruptedException;
}
