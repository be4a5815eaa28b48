package dev.tenon.search.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.UUID;

/** Where in a shared cache the index of one tree lives. */
public record IndexFolder(Path cache, Path root) {
    public Path segments() {
        return cache.resolve(
                UUID.nameUUIDFromBytes(root.toString().getBytes(UTF_8)).toString());
    }

    public Path signals() {
        return cache.resolve("signals");
    }
}
