/** Measures {@code grep} and {@code search} through {@code tenon call}, as a user of it would meet them. */
package dev.tenon.bench.search;
