/** The tools that find the uses of a symbol and rename it. */
package dev.tenon.tools.internal.references;
