/** HTTP and server-sent events, for all providers. Not part of the public API. */
package dev.tenon.model.internal.http;
