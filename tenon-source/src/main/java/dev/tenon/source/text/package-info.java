/** The text of a file: its encoding and byte order mark, its lines and their indentation. */
package dev.tenon.source.text;
