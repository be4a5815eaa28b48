package dev.tenon.tools.internal.snapshot;

import dev.tenon.search.files.FileEntry;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A copy of a workspace's files, which outlasts the process. Its index is a log, in which the last line on a path counts. */
final class Snapshot implements Closeable {
    static final int MAX_FILE_SIZE = 10 << 20;
    static final long MAX_SIZE = 1L << 30;

    /** With more bytes or lines than this besides those that count, it starts anew. */
    private static final long MAX_UNUSED_SIZE = 256L << 20;

    private static final int MAX_UNUSED_LINES = 200_000;

    final ContentStore contents;
    private final Map<String, Item> items = new HashMap<>();
    private final Path indexFile;
    private DataOutputStream index;
    private long used;
    private long lines;

    /** What was at a path. Of a file without content, the stamp is only its size and time. */
    record Item(FileEntry.Kind kind, long stamp, String permissions, ContentStore.Ref content) {
        static final Item ABSENT = new Item(FileEntry.Kind.OTHER, 0, "", ContentStore.Ref.NONE);

        boolean isFile() {
            return kind == FileEntry.Kind.FILE || kind == FileEntry.Kind.LINK;
        }

        boolean hasContent() {
            return content.offset() >= 0;
        }
    }

    /** Opens the one in a folder, which only one process may do at a time. */
    Snapshot(Path folder) throws IOException {
        contents = new ContentStore(folder.resolve("contents-v1"));
        indexFile = folder.resolve("index-v1");
        long whole = Files.exists(indexFile) ? load() : 0;
        try (RandomAccessFile file = new RandomAccessFile(indexFile.toFile(), "rw")) {
            file.setLength(whole);
        }
        index = open(true);
    }

    Item get(String path) {
        return items.getOrDefault(path, Item.ABSENT);
    }

    Set<String> paths() {
        return items.keySet();
    }

    /** Returns the item for what is at a place now, having stored its content if that is within the limits. */
    Item capture(FileEntry entry) throws IOException {
        if (entry.kind() == FileEntry.Kind.FOLDER) {
            return new Item(entry.kind(), entry.stamp(), "", ContentStore.Ref.NONE);
        }
        Optional<FileState> state =
                entry.size() > MAX_FILE_SIZE || used + entry.size() > MAX_SIZE ? Optional.empty() : read(entry);
        return state.isEmpty()
                ? new Item(
                        entry.kind(),
                        31 * entry.file().toFile().lastModified() + entry.size(),
                        "",
                        ContentStore.Ref.NONE)
                : new Item(
                        entry.kind(),
                        entry.stamp(),
                        state.get().permissions(),
                        contents.add(state.get().bytes()));
    }

    /** Returns nothing if the item is a file whose content is not there. */
    Optional<FileState> stateOf(Item item) throws IOException {
        return !item.isFile()
                ? Optional.of(FileState.ABSENT)
                : contents.read(item.content())
                        .map(bytes -> new FileState(
                                item.kind() == FileEntry.Kind.LINK ? FileState.Kind.LINK : FileState.Kind.FILE,
                                bytes,
                                item.permissions()));
    }

    void put(String path, Item item) throws IOException {
        if (!item.equals(get(path))) {
            take(path, item);
            index.writeUTF(path);
            index.writeUTF(item.kind().name());
            index.writeLong(item.stamp());
            index.writeUTF(item.permissions());
            index.writeLong(item.content().offset());
            index.writeInt(item.content().length());
            index.writeInt(item.content().checksum());
        }
    }

    void flush() throws IOException {
        index.flush();
    }

    /** Forgets everything if most of it is of no more use, and tells whether it did. */
    boolean clearIfWasteful() throws IOException {
        boolean wasteful = contents.size() - used > MAX_UNUSED_SIZE || lines - items.size() > MAX_UNUSED_LINES;
        if (wasteful) {
            index.close();
            index = open(false);
            contents.clear();
            items.clear();
            used = 0;
            lines = 0;
        }
        return wasteful;
    }

    @Override
    public void close() throws IOException {
        try (contents) {
            index.close();
        }
    }

    private static Optional<FileState> read(FileEntry entry) {
        try {
            return Optional.of(FileState.read(new Workspace.Location(entry.file(), entry.path())))
                    .filter(FileState::exists);
        } catch (ToolException | IOException unreadable) {
            return Optional.empty();
        }
    }

    private DataOutputStream open(boolean appending) throws IOException {
        return new DataOutputStream(
                new BufferedOutputStream(new FileOutputStream(indexFile.toFile(), appending), 1 << 16));
    }

    /** Returns the length of the lines that are whole. */
    private long load() throws IOException {
        ByteArrayInputStream bytes = new ByteArrayInputStream(Files.readAllBytes(indexFile));
        DataInputStream in = new DataInputStream(bytes);
        int all = bytes.available();
        int left = all;
        try {
            for (; left > 0; left = bytes.available()) {
                take(
                        in.readUTF(),
                        new Item(
                                FileEntry.Kind.valueOf(in.readUTF()),
                                in.readLong(),
                                in.readUTF().intern(),
                                new ContentStore.Ref(in.readLong(), in.readInt(), in.readInt())));
            }
        } catch (IOException | IllegalArgumentException torn) {
            // What is missing is captured again.
        }
        return (long) all - left;
    }

    private void take(String path, Item item) {
        used += item.content().length() - get(path).content().length();
        lines++;
        contents.register(item.content());
        items.compute(path, (same, earlier) -> item.equals(Item.ABSENT) ? null : item);
    }
}
