/** What the index makes of one file: its chunks, its name and its role. */
package dev.tenon.search.internal.index.content;
