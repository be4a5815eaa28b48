/** The words of code and of questions: how text is split into them, their stems, and what they mean. */
package dev.tenon.search.internal.words;
