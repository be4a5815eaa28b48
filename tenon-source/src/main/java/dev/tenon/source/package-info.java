/** A source file as it was saved: its encoding and byte-order mark, and the language that it is written in. */
package dev.tenon.source;
