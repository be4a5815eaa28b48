/** Reads and changes JSON that people write. */
package dev.tenon.tools.json;
