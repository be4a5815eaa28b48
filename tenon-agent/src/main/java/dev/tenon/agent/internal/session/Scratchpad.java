package dev.tenon.agent.internal.session;

import dev.tenon.model.internal.provider.Keys;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The log of a helper, which is in memory alone. Only what comes of its work is stored, by its parent. */
public final class Scratchpad implements Ledger {
    private final Keys keys;
    private final List<LogLine> lines = new ArrayList<>();

    public Scratchpad(Keys keys) {
        this.keys = keys;
    }

    @Override
    public String id() {
        return "helper";
    }

    @Override
    public Keys keys() {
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
}
