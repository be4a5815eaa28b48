/** The tools that list changes and take them back. */
package dev.tenon.tools.internal.undo;
