package dev.tenon.search.files;

import dev.tenon.search.json.Notebook;
import dev.tenon.source.text.SourceText;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * A file, folder or link, as it was when it was listed.
 *
 * @param path relative to the root, with forward slashes
 * @param stamp of a file or a link, differs whenever its content may; of a folder, when it is another folder
 * @param linked whether a file has other names, through which it can change unseen
 */
public record FileEntry(String path, Path file, Kind kind, long size, long stamp, boolean linked) {
    /** Larger files are data, and are not searched. */
    public static final int MAX_FILE_SIZE = 32 << 20;

    /** A file that changed within one tick of its clock could change again and keep its time. */
    private static final Duration FINE_TICK = Duration.ofMillis(50);

    private static final Duration COARSE_TICK = Duration.ofSeconds(3);
    private static final String UNIX = "unix:mode,size,lastModifiedTime,ctime,ino,nlink";

    /** What an entry is. */
    public enum Kind {
        FILE,
        FOLDER,
        LINK,
        OTHER
    }

    /** Reads the attributes of a file. */
    public static FileEntry of(String path, Path file, LinkOption... options) throws IOException {
        if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return portable(path, file, Files.readAttributes(file, BasicFileAttributes.class, options));
        }
        // Only this view has the time of the last change, which no program can set back.
        Function<String, Object> unix = Files.readAttributes(file, UNIX, options)::get;
        Kind kind = switch ((Integer) unix.apply("mode") & 0xF000) {
            case 0x8000 -> Kind.FILE;
            case 0x4000 -> Kind.FOLDER;
            case 0xA000 -> Kind.LINK;
            default -> Kind.OTHER;
        };
        long size = (Long) unix.apply("size");
        long node = (Long) unix.apply("ino");
        long stamp = kind != Kind.FOLDER
                ? stamp((FileTime) unix.apply("ctime"), mix(mix(node, size), nanos((FileTime)
                        unix.apply("lastModifiedTime"))))
                : node;
        return new FileEntry(path, file, kind, size, stamp, kind == Kind.FILE && (Integer) unix.apply("nlink") > 1);
    }

    /** Tells whether its text is over a limit. Most of a notebook's bytes are outputs, which are no part of its text. */
    public boolean exceeds(int limit) {
        return size > limit && (size > MAX_FILE_SIZE || !Notebook.isNamed(path));
    }

    /** Returns the first files of a list, as many as have about so many bytes, and at least one. */
    public static List<FileEntry> first(List<FileEntry> files, long bytes) {
        int count = 0;
        for (long left = bytes; count < files.size() && left > 0; count++) {
            left -= files.get(count).size();
        }
        return files.subList(0, count);
    }

    /** Returns the file's text, or that of a notebook's cells; nothing if it is binary, too large or gone. */
    public Optional<String> text() {
        if (kind != Kind.FILE || size > MAX_FILE_SIZE) {
            return Optional.empty();
        }
        // Unlike a channel, this stream takes no buffer outside the heap for each thread.
        try (InputStream stream = new FileInputStream(file.toFile())) {
            return SourceText.textOf(stream.readAllBytes())
                    .map(text -> Notebook.of(path, text).map(Notebook::text).orElse(text));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    private static FileEntry portable(String path, Path file, BasicFileAttributes basic) {
        Kind kind = basic.isRegularFile()
                ? Kind.FILE
                : basic.isDirectory() ? Kind.FOLDER : basic.isSymbolicLink() ? Kind.LINK : Kind.OTHER;
        long stamp =
                kind == Kind.FILE ? stamp(basic.lastModifiedTime(), mix(nanos(basic.creationTime()), basic.size())) : 0;
        return new FileEntry(path, file, kind, basic.size(), stamp, false);
    }

    private static long stamp(FileTime changed, long rest) {
        Instant time = changed.toInstant();
        boolean settled = time.plus(nanos(changed) % 10_000_000 == 0 ? COARSE_TICK : FINE_TICK)
                .isBefore(Instant.now());
        return settled ? mix(rest, nanos(changed)) : ThreadLocalRandom.current().nextLong();
    }

    private static long nanos(FileTime time) {
        return time.to(TimeUnit.NANOSECONDS);
    }

    private static long mix(long one, long other) {
        return Long.rotateLeft(one * 0x9E3779B97F4A7C15L, 29) + other;
    }
}
