package dev.tenon.agent.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.base.files.ExclusiveLock;
import dev.tenon.model.catalog.ApiKeys;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A conversation that is open for writing, which it can be in only one place at a time. Lines are only ever added, and
 * each is synced before {@link #append} returns.
 */
public final class FileConversationLog implements ConversationLog, Closeable {
    private final StoredConversation stored;
    private final ExclusiveLock lock;
    private final ApiKeys keys;

    /** Not a channel, since an interrupt would close that just when the last lines are due. */
    private final RandomAccessFile file;

    private int lines;
    private long end;

    FileConversationLog(StoredConversation stored, ExclusiveLock lock, ApiKeys keys) throws IOException {
        this.stored = stored;
        this.lock = lock;
        this.keys = keys;
        file = new RandomAccessFile(stored.path().toFile(), "rw");
        findEnd();
    }

    @Override
    public String id() {
        return stored.id();
    }

    @Override
    public String path() {
        return stored.path().toString();
    }

    @Override
    public ApiKeys keys() {
        return keys;
    }

    @Override
    public Stream<LogLine> lines() throws IOException {
        return stored.lines();
    }

    /** Returns the conversation for reading. */
    public StoredConversation stored() {
        return stored;
    }

    /** Adds an entry, and returns it as it will be read back: without keys, and in well-formed Unicode. */
    @Override
    public synchronized LogLine append(LogEntry entry) throws IOException {
        LogLine line = new LogLine(lines + 1, Instant.now(), entry);
        String given = line.json();
        String text = keys.hide(LogLine.wellFormed(given));
        byte[] bytes = (text + "\n").getBytes(UTF_8);
        // Half a line, as a full disk leaves, must not swallow the next.
        if (file.length() > end) {
            file.setLength(end);
        }
        file.seek(end);
        file.write(bytes);
        file.getFD().sync();
        end += bytes.length;
        lines++;
        return text.equals(given) ? line : LogLine.parse(lines, text).orElseThrow();
    }

    /**
     * Takes back a turn and all after it, together with what their edits changed. Nothing is taken back if one of those
     * files has changed since.
     *
     * @param toolbox of the conversation's workspace; none to leave the files as they are
     * @return one line on what became of the files
     */
    public String rewind(int turn, Optional<Toolbox> toolbox) throws IOException, InterruptedException {
        List<StoredConversation.Turn> turns = stored.turnsFrom(turn);
        String files = "No file was changed back.";
        if (toolbox.isPresent()) {
            ToolResult undone = toolbox.get()
                    .turns()
                    .undo(turns.stream().map(each -> each.request().turn()).collect(Collectors.toSet()));
            if (undone instanceof ToolResult.Success success) {
                files = success.summary();
            } else if (undone instanceof ToolResult.Failure failure && failure.code() != ErrorCode.NOT_FOUND) {
                throw new IOException(failure.message());
            }
        }
        append(new LogEntry.Rewind(turns.get(0).line()));
        return files;
    }

    /** Deletes the conversation if nothing has been said in it. Close it next. */
    public synchronized void discardIfEmpty() throws IOException {
        if (lines == 1) {
            file.close();
            Files.deleteIfExists(stored.path());
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            file.close();
        }
    }

    /** A torn last line was never synced, so nothing rests on it, and the next takes its place. */
    private void findEnd() throws IOException {
        byte[] block = new byte[1 << 16];
        long position = 0;
        for (int read = file.read(block); read > 0; position += read, read = file.read(block)) {
            for (int at = 0; at < read; at++) {
                if (block[at] == '\n') {
                    lines++;
                    end = position + at + 1;
                }
            }
        }
        byte[] rest = new byte[Math.toIntExact(position - end)];
        file.seek(end);
        file.readFully(rest);
        if (rest.length > 0 && LogLine.parse(lines + 1, new String(rest, UTF_8)).isPresent()) {
            file.write('\n');
            lines++;
            end = position + 1;
        }
    }
}
