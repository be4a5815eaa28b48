package dev.tenon.agent.internal.session;

import dev.tenon.model.internal.provider.Keys;
import java.io.IOException;
import java.util.stream.Stream;

/** Where the entries of a conversation are kept. */
public interface Ledger {
    String id();

    /** Returns the keys that are kept out of it. */
    Keys keys();

    /** Adds an entry, and returns it as it will be read back. */
    LogLine append(LogEntry entry) throws IOException;

    /** Returns the lines that count. Close the stream. */
    Stream<LogLine> lines() throws IOException;
}
