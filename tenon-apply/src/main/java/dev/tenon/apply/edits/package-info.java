/** All kinds of edit, with their choices, for Tenon's tools. Start at {@link dev.tenon.apply.edits.TextEdits}. */
package dev.tenon.apply.edits;
