/** Makes the word embeddings during the build. Only their table is shipped. */
package dev.tenon.embeddings;
