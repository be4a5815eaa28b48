/** Tells what each occurrence of a name stands for, from outlines, imports and declared types. It reads no grammar, so it works in any language, and says where it cannot tell. */
package dev.tenon.search.internal.references;
