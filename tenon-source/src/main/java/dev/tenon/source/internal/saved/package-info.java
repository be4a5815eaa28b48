/** A file as it was saved: its encoding, its byte order mark, and the bytes that fit no encoding. */
package dev.tenon.source.internal.saved;
