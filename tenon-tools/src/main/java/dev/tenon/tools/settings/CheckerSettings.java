package dev.tenon.tools.settings;

import java.util.List;

/**
 * A program that finds errors.
 *
 * @param files a glob for the files that it is for
 * @param command the program and its arguments; for a linter, <code>{file}</code> stands for the file
 */
public record CheckerSettings(String files, List<String> command) {}
