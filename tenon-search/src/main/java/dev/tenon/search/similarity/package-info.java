/** Embeddings, and how similar two texts are. */
package dev.tenon.search.similarity;
