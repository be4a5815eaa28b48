/** Finds, starts and ends programs, and confines them in a sandbox. */
package dev.tenon.shell.process;
