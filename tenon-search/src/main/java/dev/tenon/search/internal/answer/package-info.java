/** Runs the stages of a search, and chooses the passages that fill its budget. */
package dev.tenon.search.internal.answer;
