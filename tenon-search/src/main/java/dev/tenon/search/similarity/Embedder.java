package dev.tenon.search.similarity;

import java.io.IOException;
import java.util.List;

/** An embeddings model, which search uses in place of Tenon's own word embeddings to rank its best candidates. */
public interface Embedder {
    /** Returns a vector for each text, all of one length. */
    List<float[]> embed(List<String> texts) throws IOException, InterruptedException;
}
