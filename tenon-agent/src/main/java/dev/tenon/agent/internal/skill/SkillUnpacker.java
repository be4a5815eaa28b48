package dev.tenon.agent.internal.skill;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenon.base.text.Truncation;
import dev.tenon.web.WebTools;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** Copies what a user wants installed into an empty folder: only plain files, only into it, and within limits. */
final class SkillUnpacker {
    private static final int MAX_MEGABYTES = 50;
    private static final int MAX_FILES = 2000;

    private final Path parent;
    private Path target;
    private int room = MAX_MEGABYTES << 20;
    private int files;

    SkillUnpacker(Path parent) {
        this.parent = parent;
        target = parent;
    }

    /** Returns the copy. It is named as the source is, since a skill without a name has that of its folder. */
    Path of(String source, Path from, Map<String, String> environment) throws IOException, InterruptedException {
        boolean remote = source.matches("(?i)https?://.*");
        String name = (remote ? source : from.resolve(source).normalize().toString())
                .replaceFirst("(?i)(?:\\.zip|[/\\\\]SKILL\\.md|/)?(?:\\?.*)?$", "")
                .replaceFirst(".*[/\\\\]", "");
        target = Files.createDirectories(parent.resolve(SkillFile.isName(name) ? name : "skill"));
        if (remote) {
            unpack(new ByteArrayInputStream(WebTools.download(
                    source, MAX_MEGABYTES, environment, "Give the URL of a zip file or a raw SKILL.md.")));
        } else if (Files.isDirectory(from.resolve(source))) {
            copy(from.resolve(source).toRealPath());
        } else {
            try (InputStream stream = new BufferedInputStream(Files.newInputStream(from.resolve(source)))) {
                unpack(stream);
            }
        }
        return target;
    }

    private void copy(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Iterator<Path> each = all.iterator(); each.hasNext(); ) {
                Path file = each.next();
                String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
                if (("/" + name).contains("/.git/")
                        || file.startsWith(parent)
                        || Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                    continue;
                }
                if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                    throw new IOException(file + " is a link or a device. A skill can have only plain files.");
                }
                try (InputStream stream = Files.newInputStream(file)) {
                    write(name, stream, Files.isExecutable(file));
                }
            }
        }
    }

    private void unpack(InputStream stream) throws IOException {
        stream.mark(2);
        boolean zipped = new String(stream.readNBytes(2), ISO_8859_1).equals("PK");
        stream.reset();
        if (!zipped) {
            write(SkillFile.NAME, stream, false);
            return;
        }
        try (ZipInputStream zip = new ZipInputStream(stream)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String name = entry.getName().replace('\\', '/');
                if (name.endsWith("/") || name.startsWith("__MACOSX/")) {
                    take(zip);
                } else {
                    write(name, zip, false);
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new IOException("The zip file is damaged, or has names that are not UTF-8.", e);
        }
    }

    private void write(String name, InputStream content, boolean executable) throws IOException {
        Path file = target.resolve(name).normalize();
        if (!file.startsWith(target) || file.equals(target) || ("/" + name + "/").contains("/../")) {
            throw new IOException(
                    "Nothing was installed: the name " + Truncation.firstLine(name, 100) + " leads out of its folder.");
        }
        byte[] bytes = take(content);
        Files.createDirectories(file.getParent());
        Files.write(file, bytes);
        // A zip stream does not tell permissions, and a script says what it is.
        file.toFile()
                .setExecutable(executable || new String(bytes, 0, Math.min(2, bytes.length), ISO_8859_1).equals("#!"));
    }

    /** Sizes are counted as they are unpacked, whatever the archive claims. */
    private byte[] take(InputStream content) throws IOException {
        byte[] bytes = content.readNBytes(room + 1);
        room -= bytes.length;
        if (room < 0 || ++files > MAX_FILES) {
            throw new IOException(
                    "Nothing was installed: it can have at most " + MAX_MEGABYTES + " MB and " + MAX_FILES + " files.");
        }
        return bytes;
    }
}
