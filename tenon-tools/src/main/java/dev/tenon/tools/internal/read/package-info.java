/** The tools that only look: at one file, at folders, or through all files. */
package dev.tenon.tools.internal.read;
