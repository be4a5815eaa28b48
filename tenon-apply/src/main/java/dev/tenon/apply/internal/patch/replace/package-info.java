/** Replaces one given text by another, as the tool {@code edit} does. */
package dev.tenon.apply.internal.patch.replace;
