/** The tools that change files, and those that list and undo their changes. */
package dev.tenon.tools.internal.edit;
