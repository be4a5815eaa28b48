/** Edits that spell out what they remove: diffs, patches, SEARCH/REPLACE blocks and literal replacements. */
package dev.tenon.apply.internal.patch;
