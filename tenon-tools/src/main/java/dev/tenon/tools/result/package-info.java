/** What the built-in tools return, and ways to read and label any tool's result. */
package dev.tenon.tools.result;
