/** Writes a request in each protocol. */
package dev.tenon.model.internal.protocol.request;
