/** The words of lines, and how alike two texts are by them. */
package dev.tenon.apply.internal.words;
