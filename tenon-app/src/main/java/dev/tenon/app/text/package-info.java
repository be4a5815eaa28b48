/** Text for a terminal: made harmless, wrapped, and styled as Markdown, code or a diff. */
package dev.tenon.app.text;
