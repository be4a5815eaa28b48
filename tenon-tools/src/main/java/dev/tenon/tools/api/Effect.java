package dev.tenon.tools.api;

/** Something that a call would do. Paths are relative to the workspace, with links resolved. */
public sealed interface Effect {
    /** Reads a file, or the files under a folder. */
    record Read(String path) implements Effect {}

    /** Creates, changes or deletes a file. */
    record Write(String path) implements Effect {}

    /** Runs a command line, which can do anything. */
    record Exec(String command) implements Effect {}
}
