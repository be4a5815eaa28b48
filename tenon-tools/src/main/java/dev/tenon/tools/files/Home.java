package dev.tenon.tools.files;

import dev.tenon.search.internal.files.PrivateFolder;
import java.io.IOException;
import java.nio.file.Path;

/** The folder for Tenon's own settings and state. */
public final class Home {
    private Home() {}

    /** Returns a folder in it, made if need be so that only its owner can look inside. */
    public static Path folder(Path home, String name) throws IOException {
        return PrivateFolder.create(home.resolve(name));
    }
}
