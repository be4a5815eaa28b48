/** What is wrapped around a model whatever its protocol: retries, and tool calls in plain text. Not part of the public API. */
package dev.tenon.model.internal.layer;
