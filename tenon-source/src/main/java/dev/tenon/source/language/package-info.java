/** The structure of code in any language, read from indentation, brackets and keywords: nesting ({@link
 * dev.tenon.source.language.Layout}) and definitions ({@link dev.tenon.source.language.Outline}). Each language is an entry of {@code languages.txt}. */
package dev.tenon.source.language;
