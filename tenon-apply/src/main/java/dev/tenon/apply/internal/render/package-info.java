/** Writes a candidate out as text, with the file's indentation, blank lines and line ends. */
package dev.tenon.apply.internal.render;
