/** Measures the HTTP door. */
package dev.tenon.bench.http;
