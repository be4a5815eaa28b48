/** Merges an edit, as models write them, into a text. Start at {@link dev.tenon.apply.Merger}. */
package dev.tenon.apply;
