/** Ranks files for a query, and then the chunks of the best ones, from what the index knows. */
package dev.tenon.search.internal.rank;
