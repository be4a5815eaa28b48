package dev.tenon.tools.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.base.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A project's files of settings, and which of them the user has trusted as they are. */
final class ProjectFiles {
    private static final List<String> CLAUDES =
            List.of(".claude/settings.local.json", ".claude/settings.json", ".mcp.json");

    final SettingsFile own;

    /** Tenon's own comes first. */
    final List<SettingsFile> all;

    private final List<SettingsFile> trusted;
    private final Path tokens;
    private final Path workspace;

    /** {@code wanted} tells whether one of Claude Code's files is to be read. */
    ProjectFiles(Path folder, Path workspace, Predicate<Path> wanted) throws IOException {
        this.workspace = workspace;
        tokens = folder.resolve("trusted");
        own = SettingsFile.read(workspace.resolve(".tenon/settings.json"));
        all = Stream.concat(
                        Stream.of(own),
                        CLAUDES.stream()
                                .map(workspace::resolve)
                                .filter(Files::exists)
                                .filter(wanted)
                                .map(file -> SettingsFile.readClaudes(file, "")))
                .toList();
        trusted = all.stream()
                .filter(file -> !file.json.isEmpty() && Files.exists(token(file)))
                .toList();
    }

    List<SettingsFile> trusted() {
        return trusted;
    }

    void trust(SettingsFile file) throws IOException {
        Folders.createPrivate(tokens);
        Files.writeString(token(file), workspace + "\n");
    }

    private Path token(SettingsFile file) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest((workspace + "\0" + file.text).getBytes(UTF_8));
            return tokens.resolve("v1-" + HexFormat.of().formatHex(hash));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
