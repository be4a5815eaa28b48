package dev.tenon.base.files;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.Stream;

/** Creates, syncs and deletes the folders for Tenon's own state, which holds copies of the user's files. */
public final class Folders {
    private Folders() {}

    /** Deletes a folder with all that can be deleted in it, also where a tool has made folders read-only. Links are not followed. */
    public static void delete(Path folder) {
        File file = folder.toFile();
        if (!file.delete() && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            file.setReadable(true);
            file.setWritable(true);
            file.setExecutable(true);
            try (Stream<Path> inside = Files.list(folder)) {
                inside.toList().forEach(Folders::delete);
            } catch (IOException | UncheckedIOException inUse) {
                // What is left is only litter.
            }
            file.delete();
        }
    }

    /** Deletes the folders beside one that have not changed for a time. */
    public static void pruneBeside(Path folder, Duration age) {
        Stream.ofNullable(folder.resolveSibling(".").toFile().listFiles())
                .flatMap(Arrays::stream)
                .filter(other -> other.lastModified() < System.currentTimeMillis() - age.toMillis())
                .forEach(other -> delete(other.toPath()));
    }

    /** Makes a folder and its missing parents so that only their owner can look inside, and returns it. */
    public static Path createPrivate(Path folder) throws IOException {
        return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? Files.createDirectories(
                        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                : Files.createDirectories(folder);
    }

    /** Makes the names in a folder outlast a power cut, where the system has a way to. */
    public static void sync(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder, and has no need to.
        }
    }
}
