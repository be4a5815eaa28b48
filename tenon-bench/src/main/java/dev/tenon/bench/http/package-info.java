/** Measures the HTTP server. */
package dev.tenon.bench.http;
