/** The commands that serve other programs. */
package dev.tenon.app.cli.server;
