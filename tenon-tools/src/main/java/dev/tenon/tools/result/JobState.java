package dev.tenon.tools.result;

/**
 * How a command stands, for a front end.
 *
 * @param awaited whether a call is waiting for it
 * @param tail the end of its output
 */
public record JobState(String id, String command, String status, boolean awaited, String tail) {}
