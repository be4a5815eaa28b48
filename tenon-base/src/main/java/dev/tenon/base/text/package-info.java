/** Shortens texts, suggests a name for a misspelt one, and turns exceptions into messages. */
package dev.tenon.base.text;
