package dev.tenon.search.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Makes the folders for Tenon's own state, which holds copies of the user's files. */
public final class PrivateFolder {
    private PrivateFolder() {}

    /** Makes a folder and its missing parents so that only their owner can look inside, and returns it. */
    public static Path create(Path folder) throws IOException {
        return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? Files.createDirectories(
                        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                : Files.createDirectories(folder);
    }
}
