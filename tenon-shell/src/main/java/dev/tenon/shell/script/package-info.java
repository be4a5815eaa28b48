/** Reads a shell command line to tell what it would run and which files it would open. What it is not sure of, it says. */
package dev.tenon.shell.script;
