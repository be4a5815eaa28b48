/** Finds the errors in a file, and tells those that an edit introduced from the old ones. */
package dev.tenon.tools.internal.diagnostics;
