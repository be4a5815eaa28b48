/** What the writers and readers of all protocols share. */
package dev.tenon.model.internal.protocol.wire;
