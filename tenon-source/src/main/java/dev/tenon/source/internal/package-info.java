/**
 * The structure of source text, for Tenon's other modules: lines, nesting by indentation and brackets in any language,
 * and syntax trees where there is a grammar. Not part of the public API.
 */
package dev.tenon.source.internal;
