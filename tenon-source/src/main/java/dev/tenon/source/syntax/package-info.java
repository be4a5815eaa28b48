/** Finds syntax errors, with tree-sitter where a language has a grammar. */
package dev.tenon.source.syntax;
