/** Tells patches from other edits, takes them out of the text around them, and reads them into files and hunks. */
package dev.tenon.apply.internal.patch.read;
