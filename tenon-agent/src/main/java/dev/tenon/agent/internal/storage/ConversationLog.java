package dev.tenon.agent.internal.storage;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.model.catalog.ApiKeys;
import java.io.IOException;
import java.util.stream.Stream;

/** Where the entries of a conversation are kept. */
public interface ConversationLog {
    String id();

    /** Returns the path of its file; empty if it has none. */
    String path();

    /** Returns the keys that are kept out of it. */
    ApiKeys keys();

    /** Adds an entry, and returns it as it will be read back. */
    LogLine append(LogEntry entry) throws IOException;

    /** Returns the lines that count. Close the stream. */
    Stream<LogLine> lines() throws IOException;
}
