/** The commands that call tools, with no model. */
package dev.tenon.app.cli.tool;
