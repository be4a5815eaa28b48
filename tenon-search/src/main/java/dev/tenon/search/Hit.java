package dev.tenon.search;

/**
 * A piece of code that answers a query.
 *
 * @param path relative to the searched folder, with forward slashes
 * @param start its first line, counted from 1
 * @param end its last line
 */
public record Hit(String path, int start, int end, String text) {}
