package dev.tenon.tools.internal.snapshot;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;

/** The contents of files, one after another in one file. Each is stored once. */
final class ContentStore implements Closeable {
    /** Not a channel, since an interrupt would close that. */
    private final RandomAccessFile file;

    private final Map<Long, Ref> known = new HashMap<>();
    private long size;

    /** Where a content is. */
    record Ref(long offset, int length, int checksum) {
        static final Ref NONE = new Ref(-1, 0, 0);

        private long key() {
            return (long) length << Integer.SIZE | Integer.toUnsignedLong(checksum);
        }
    }

    ContentStore(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "rw");
        size = file.length();
    }

    long size() {
        return size;
    }

    /** Takes note of a content that an earlier process stored. */
    void register(Ref ref) {
        known.put(ref.key(), ref);
    }

    Optional<Ref> find(byte[] bytes) throws IOException {
        Ref same = known.get(new Ref(0, bytes.length, checksumOf(bytes)).key());
        return same != null
                        && read(same)
                                .filter(stored -> Arrays.equals(stored, bytes))
                                .isPresent()
                ? Optional.of(same)
                : Optional.empty();
    }

    Ref add(byte[] bytes) throws IOException {
        Optional<Ref> same = find(bytes);
        if (same.isPresent()) {
            return same.get();
        }
        Ref ref = new Ref(size, bytes.length, checksumOf(bytes));
        file.seek(size);
        file.write(bytes);
        size += bytes.length;
        register(ref);
        return ref;
    }

    /** Returns nothing for a content that was not stored, or that a power cut has damaged. */
    Optional<byte[]> read(Ref ref) throws IOException {
        if (ref.offset() < 0 || ref.offset() + ref.length() > size) {
            return Optional.empty();
        }
        byte[] bytes = new byte[ref.length()];
        file.seek(ref.offset());
        file.readFully(bytes);
        return Optional.of(bytes).filter(found -> checksumOf(found) == ref.checksum());
    }

    void clear() throws IOException {
        file.setLength(0);
        size = 0;
        known.clear();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static int checksumOf(byte[] bytes) {
        CRC32C sum = new CRC32C();
        sum.update(bytes);
        return (int) sum.getValue();
    }
}
