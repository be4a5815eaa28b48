package dev.tenon.agent.internal.storage;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.model.catalog.ApiKeys;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The log of a subagent, which is in memory alone. Only what comes of its work is stored, by its parent. */
public final class InMemoryLog implements ConversationLog {
    private final ApiKeys keys;
    private final List<LogLine> lines = new ArrayList<>();

    public InMemoryLog(ApiKeys keys) {
        this.keys = keys;
    }

    @Override
    public String id() {
        return "subagent";
    }

    @Override
    public ApiKeys keys() {
        return keys;
    }

    @Override
    public LogLine append(LogEntry entry) {
        LogLine line = new LogLine(lines.size() + 1, Instant.now(), entry);
        lines.add(LogLine.parse(line.number(), keys.hide(LogLine.wellFormed(line.json())))
                .orElseThrow());
        return lines.get(lines.size() - 1);
    }

    @Override
    public Stream<LogLine> lines() {
        return lines.stream();
    }

    @Override
    public String path() {
        return "";
    }
}
