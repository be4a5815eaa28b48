/** What every stage of a merge shares: the file's lines made comparable, the text being built, and a refusal. */
package dev.tenon.apply.internal.text;
