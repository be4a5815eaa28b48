/**
 * Ranks code for a query. {@code Evidence} is gathered for all files from the index; the likeliest become candidates,
 * whose chunks are scored and whose signals are weighed.
 */
package dev.tenon.search.internal.rank;
