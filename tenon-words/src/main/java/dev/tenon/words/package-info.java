/** Makes the word embeddings during the build. Nothing but those is shipped. */
package dev.tenon.words;
