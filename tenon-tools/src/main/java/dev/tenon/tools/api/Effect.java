package dev.tenon.tools.api;

/** Something that a call would do. Paths are relative to the workspace, with links resolved. */
public sealed interface Effect {
    /** Reads a file, or the files under a folder. */
    record Read(String path) implements Effect {}

    /** Creates, changes or deletes a file. */
    record Write(String path) implements Effect {}

    /** Runs a command line in a folder; with {@code outside}, not in the sandbox. */
    record Exec(String command, String folder, boolean outside) implements Effect {}

    /** Has another program do what Tenon cannot see: calls the MCP tool {@code SERVER/TOOL}. */
    record Use(String tool) implements Effect {}

    /** Connects to a host, which is named in lower case and without a port. */
    record Connect(String host, Access access) implements Effect {}

    /** What a connection is for. */
    enum Access {
        /** Loads a page. */
        VISIT,
        /** Loads from this machine or a private network, which only a rule that names the host allows. */
        PRIVATE,
        /** Sends a form, or other data. */
        SUBMIT
    }
}
