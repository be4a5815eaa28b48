/** Runs commands, and keeps what they print within bounds. */
package dev.tenon.tools.internal.process;
