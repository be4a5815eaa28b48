package dev.tenon.apply.internal.text;

/** What a stage makes of an edit: a new text, or a refusal. */
public sealed interface Outcome permits MergedText, Refusal {}
