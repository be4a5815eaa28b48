/** What a permission rule covers, and the files and commands that Tenon judges without one. */
package dev.tenon.tools.internal.rules;
