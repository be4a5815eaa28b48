/** Messages as JSON, and estimates of their tokens. */
package dev.tenon.model.format;
