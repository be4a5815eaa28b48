/** What is wrapped around a model whatever its protocol: retries, doing without what a server rejects, and tool calls in plain text. */
package dev.tenon.model.internal.layer;
