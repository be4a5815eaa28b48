package dev.tenon.tools.internal.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.apply.edits.TextEdits;
import dev.tenon.search.json.Notebook;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Optional;

/** What is at a path: nothing, a file or a symbolic link. */
public final class FileState {
    /** Nothing is there. */
    public static final FileState ABSENT = new FileState(Kind.ABSENT, new byte[0], "");

    /** Twice the engine's limit on characters, since UTF-16 takes two bytes for each. */
    private static final long MAX_SIZE = 2L * TextEdits.MAX_LENGTH;

    /** What sort of thing is there. */
    public enum Kind {
        ABSENT,
        FILE,
        LINK
    }

    private final Kind kind;
    private final byte[] bytes;
    private final String permissions;

    /** The path that tells whether it is a notebook; empty if that is not known. */
    private final String path;

    /**
     * Describes a state.
     *
     * @param bytes a file's content or a link's target; not copied, and not to be changed afterwards
     * @param permissions as in {@code rwxr-xr-x}; empty for the system's default
     */
    public FileState(Kind kind, byte[] bytes, String permissions) {
        this(kind, bytes, permissions, "");
    }

    private FileState(Kind kind, byte[] bytes, String permissions, String path) {
        this.path = path;
        this.kind = kind;
        this.bytes = bytes;
        this.permissions = permissions;
    }

    /** Reads what is at a place now. */
    public static FileState read(Workspace.Location location) throws ToolException, IOException {
        Path file = location.file();
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return ABSENT;
        }
        BasicFileAttributes attributes =
                Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (attributes.isSymbolicLink()) {
            return new FileState(
                    Kind.LINK, Files.readSymbolicLink(file).toString().getBytes(UTF_8), "");
        }
        if (!attributes.isRegularFile()) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT,
                    location.shown()
                            + (attributes.isDirectory()
                                    ? " is a folder. Name a file in it; ls lists them."
                                    : " is not a regular file."));
        }
        if (attributes.size() > MAX_SIZE) {
            throw new ToolException(
                    ErrorCode.TOO_LARGE,
                    location.shown() + " has " + (attributes.size() >> 20) + " MB, and the limit is " + (MAX_SIZE >> 20)
                            + " MB. Use a command such as sed.");
        }
        PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        return new FileState(
                Kind.FILE,
                Files.readAllBytes(file),
                posix == null
                        ? ""
                        : PosixFilePermissions.toString(posix.readAttributes().permissions()),
                location.path());
    }

    public Kind kind() {
        return kind;
    }

    public boolean exists() {
        return kind != Kind.ABSENT;
    }

    public byte[] bytes() {
        return bytes;
    }

    public String permissions() {
        return permissions;
    }

    /** Returns the text; that of a new file if nothing is there, and nothing for binary data or a link. */
    public Optional<SourceText> source() {
        return kind == Kind.LINK
                ? Optional.empty()
                : exists() ? SourceText.decode(bytes) : Optional.of(SourceText.empty());
    }

    public Optional<Notebook> notebook() {
        return Notebook.isNamed(path) ? source().flatMap(json -> Notebook.of(path, json.text())) : Optional.empty();
    }

    /** Returns the text that is shown and edited, which of a notebook is that of its cells; an empty one if there is none. */
    public String textOrEmpty() {
        return notebook()
                .map(Notebook::text)
                .or(() -> source().map(SourceText::text))
                .orElse("");
    }

    /** Returns a file with other content and the same permissions. */
    public FileState withBytes(byte[] content) {
        return new FileState(Kind.FILE, content, permissions, path);
    }

    public FileState withPermissions(String others) {
        return new FileState(kind, bytes, others, path);
    }

    /** Returns the same as the state of a certain file. */
    public FileState at(String place) {
        return new FileState(kind, bytes, permissions, place);
    }

    /** Tells whether another state has the same content, whatever its permissions. */
    public boolean sameAs(FileState other) {
        return kind == other.kind && Arrays.equals(bytes, other.bytes);
    }
}
