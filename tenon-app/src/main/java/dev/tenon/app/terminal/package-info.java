/** The terminal that a chat runs in: one that can be drawn on and read key by key, or one that only has lines. */
package dev.tenon.app.terminal;
