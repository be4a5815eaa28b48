/** Reads Claude Code's settings as Tenon's own. */
package dev.tenon.tools.internal.claude;
