package dev.tenon.tools.internal.files;

import dev.tenon.search.internal.files.PrivateFolder;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The folder for Tenon's own settings and state. */
public final class Home {
    private Home() {}

    /** Returns a folder in it, made if need be so that only its owner can look inside. */
    public static Path folder(Path home, String name) throws IOException {
        return PrivateFolder.create(home.resolve(name));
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
