package dev.tenon.agent.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.files.Home;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** A conversation on disk, as JSON lines. Lines are only ever added, and each is synced before {@link #append} returns. */
public final class SessionLog implements Closeable {
    private static final int VERSION = 1;
    private static final DateTimeFormatter ID_TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final ObjectMapper json = new ObjectMapper();
    private final List<LogEntry> entries = new ArrayList<>();
    private final String id;

    /** A stream and not a channel, since an interrupt would close a channel just when the last lines are due. */
    private final FileOutputStream file;

    private SessionLog(String id, Path path) throws IOException {
        this.id = id;
        file = new FileOutputStream(Files.createFile(path).toFile(), true);
    }

    /** Starts a conversation in {@code sessions} under Tenon's home, which only its owner may read. */
    public static SessionLog create(Path home, Path workspace, String model) throws IOException {
        String id = ID_TIME.format(Instant.now()) + "-"
                + UUID.randomUUID().toString().substring(0, 6);
        SessionLog log = new SessionLog(id, Home.folder(home, "sessions").resolve(id + ".jsonl"));
        log.append(new LogEntry.Opened(VERSION, id, workspace.toString(), model));
        return log;
    }

    public String id() {
        return id;
    }

    /** Returns all entries so far, oldest first. */
    public List<LogEntry> entries() {
        return Collections.unmodifiableList(entries);
    }

    /** Adds an entry, with the time. */
    public void append(LogEntry entry) throws IOException {
        ObjectNode line =
                json.<ObjectNode>valueToTree(entry).put("time", Instant.now().toString());
        file.write((line + "\n").getBytes(UTF_8));
        file.getFD().sync();
        entries.add(entry);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
