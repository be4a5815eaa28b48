/** Finds files and code in a folder. Start at {@link dev.tenon.search.CodeSearch}. */
package dev.tenon.search;
