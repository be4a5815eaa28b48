package dev.tenon.tools.internal.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenon.tools.internal.workspace.FileState;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Puts a state on disk so that a crash or a full disk leaves the old state or the new one. */
final class AtomicWrites {
    private AtomicWrites() {}

    /** Returns the temporary file that a journal entry uses beside a file. */
    static Path temporary(Path file, String id) {
        return file.resolveSibling(".tenon-" + id + "-"
                + Integer.toHexString(file.getFileName().toString().hashCode()) + ".tmp");
    }

    /** Removes what a crash has left of an entry's temporary file. */
    static void removeTemporary(Path file, String id) throws IOException {
        if (Files.exists(temporary(file, id), LinkOption.NOFOLLOW_LINKS)) {
            Files.delete(temporary(file, id));
        }
    }

    static void put(Path file, FileState state, String id) throws IOException {
        if (!state.exists()) {
            // Where a file stands in place of its folder, deleting would fail instead of finding nothing.
            if (Files.isDirectory(requireNonNull(file.getParent()))) {
                Files.deleteIfExists(file);
            }
            return;
        }
        Files.createDirectories(requireNonNull(file.getParent()));
        Path temporary = temporary(file, id);
        boolean replacesFile =
                state.kind() == FileState.Kind.FILE && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
        try {
            if (state.kind() == FileState.Kind.LINK) {
                Files.createSymbolicLink(temporary, Path.of(new String(state.bytes(), UTF_8)));
            } else if (replacesFile && (isHardLinked(file) || !prepareCopy(file, temporary))) {
                setMode(file, state);
                overwrite(file, state.bytes());
                return;
            } else {
                write(temporary, state);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Makes way for a file, if a folder is there that holds nothing but folders. */
    static void removeIfNoFiles(Path folder) throws IOException {
        if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try (Stream<Path> tree = Files.walk(folder)) {
            List<Path> innermostFirst = tree.sorted(Comparator.reverseOrder()).toList();
            if (innermostFirst.stream().allMatch(path -> Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))) {
                for (Path path : innermostFirst) {
                    Files.delete(path);
                }
            }
        }
    }

    /** Tells whether bytes are what {@link #overwrite} leaves when it is cut short. */
    static boolean isTorn(byte[] found, byte[] before, byte[] after) {
        int written = Arrays.mismatch(found, after);
        if (written < 0 || found.length < before.length || found.length > Math.max(before.length, after.length)) {
            return false;
        }
        int rest = Math.min(written, before.length);
        return Arrays.equals(found, rest, before.length, before, rest, before.length)
                && (found.length == before.length
                        || Arrays.equals(found, before.length, found.length, after, before.length, found.length));
    }

    static boolean isHardLinked(Path file) throws IOException {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix")
                && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && (Integer) Files.getAttribute(file, "unix:nlink") > 1;
    }

    /** Makes a file with another's owner, mode and extended attributes; false if the folder or the owner forbids it. */
    private static boolean prepareCopy(Path file, Path copy) throws IOException {
        if (!Files.isWritable(requireNonNull(file.getParent()))) {
            return false;
        }
        Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
        if (!Files.isWritable(copy)) {
            copy.toFile().setWritable(true);
        }
        return Files.getOwner(copy).equals(Files.getOwner(file));
    }

    private static void write(Path file, FileState state) throws IOException {
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            setMode(file, state);
            writeAt(channel, state.bytes(), 0, state.bytes().length);
            channel.force(true);
        }
    }

    /** A mode that is right is left alone, with its special bits. */
    private static void setMode(Path file, FileState state) throws IOException {
        if (!state.permissions().isEmpty()
                && !PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                        .equals(state.permissions())) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(state.permissions()));
        }
    }

    /** Renaming would part a file from its hard links. It grows first, so that a full disk shows before any byte is lost. */
    private static void overwrite(Path file, byte[] bytes) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            int common = (int) Math.min(channel.size(), bytes.length);
            try {
                writeAt(channel, bytes, common, bytes.length);
            } catch (IOException full) {
                channel.truncate(common);
                throw full;
            }
            writeAt(channel, bytes, 0, common);
            channel.truncate(bytes.length).force(true);
        }
    }

    private static void writeAt(FileChannel channel, byte[] bytes, int from, int to) throws IOException {
        for (ByteBuffer rest = ByteBuffer.wrap(bytes, from, to - from); rest.hasRemaining(); ) {
            channel.write(rest, rest.position());
        }
    }
}
