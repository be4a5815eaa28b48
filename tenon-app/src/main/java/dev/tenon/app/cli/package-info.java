/** The subcommands. Results go to standard output, and all else to standard error. */
package dev.tenon.app.cli;
