package dev.tenon.search.internal.files;

import java.util.List;

/** What a walk found, in the order of the tree, and how many files and folders ignore rules hid from it. */
public record Walk(List<Entry> entries, int ignored) {}
