package dev.tenon.tools.internal.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * An entry as it is stored: a zip file with {@code entry.properties} and, for the file numbered N, {@code N.before} and
 * {@code N.after}. So people can get a file back with any unzip tool.
 */
final class EntryFile {
    private static final String VERSION = "1";
    private static final String HEADER = "entry.properties";

    private EntryFile() {}

    static void write(Path file, JournalEntry entry, List<FileChange> changes) throws IOException {
        Properties header = new Properties();
        header.setProperty("version", VERSION);
        header.setProperty("id", entry.id());
        header.setProperty("time", entry.time().toString());
        header.setProperty("tool", entry.tool());
        header.setProperty("turn", entry.turn());
        putList(header, "undoes", entry.undoes());
        putList(header, "newFolder", entry.folders().created());
        putList(header, "oldFolder", entry.folders().removed());
        putList(header, "leftOut", entry.leftOut());
        putList(
                header,
                "path",
                entry.files().stream().map(JournalEntry.File::path).toList());
        try (FileOutputStream out = new FileOutputStream(file.toFile());
                ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out))) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (int at = 0; at < changes.size(); at++) {
                header.setProperty(
                        at + ".added", String.valueOf(entry.files().get(at).added()));
                header.setProperty(
                        at + ".removed", String.valueOf(entry.files().get(at).removed()));
                putState(zip, header, at + ".before", changes.get(at).before());
                putState(zip, header, at + ".after", changes.get(at).after());
            }
            put(zip, HEADER, textOf(header).getBytes(ISO_8859_1));
            zip.finish();
            zip.flush();
            out.getFD().sync();
        }
    }

    static JournalEntry readEntry(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Properties header = header(zip);
            List<String> paths = list(header, "path");
            List<JournalEntry.File> files = IntStream.range(0, paths.size())
                    .mapToObj(at -> new JournalEntry.File(
                            paths.get(at),
                            Integer.parseInt(header.getProperty(at + ".added")),
                            Integer.parseInt(header.getProperty(at + ".removed"))))
                    .toList();
            return new JournalEntry(
                    header.getProperty("id"),
                    Instant.parse(header.getProperty("time")),
                    header.getProperty("tool"),
                    header.getProperty("turn"),
                    list(header, "undoes"),
                    files,
                    new JournalEntry.Folders(list(header, "newFolder"), list(header, "oldFolder")),
                    list(header, "leftOut"));
        }
    }

    static List<FileChange> readChanges(Path file, Workspace workspace) throws IOException, ToolException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Properties header = header(zip);
            List<FileChange> changes = new ArrayList<>();
            for (String path : list(header, "path")) {
                changes.add(new FileChange(
                        workspace.recorded(path),
                        state(zip, header, changes.size() + ".before"),
                        state(zip, header, changes.size() + ".after")));
            }
            return changes;
        }
    }

    private static Properties header(ZipFile zip) throws IOException {
        Properties header = new Properties();
        header.load(new ByteArrayInputStream(bytes(zip, HEADER)));
        if (!VERSION.equals(header.getProperty("version"))) {
            throw new IOException(zip.getName() + " was written by a newer version of Tenon");
        }
        return header;
    }

    private static void putState(ZipOutputStream zip, Properties header, String name, FileState state)
            throws IOException {
        header.setProperty(name + ".kind", state.kind().name());
        header.setProperty(name + ".permissions", state.permissions());
        put(zip, name, state.bytes());
    }

    /** The time is in UTC, since loading the local zone would add a tenth to the time of a whole command. */
    private static void put(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
        ZipEntry member = new ZipEntry(name);
        member.setTimeLocal(LocalDateTime.now(ZoneOffset.UTC));
        zip.putNextEntry(member);
        zip.write(bytes);
    }

    /** This is not {@link Properties#store}, whose line with the date loads that zone too. */
    private static String textOf(Properties header) {
        StringBuilder text = new StringBuilder();
        for (String name : new TreeSet<>(header.stringPropertyNames())) {
            text.append(name).append('=');
            header.getProperty(name)
                    .chars()
                    .forEach(unit -> text.append(
                            unit > ' ' && unit <= '~' && unit != '\\'
                                    ? Character.toString(unit)
                                    : "\\u" + HexFormat.of().toHexDigits((char) unit)));
            text.append('\n');
        }
        return text.toString();
    }

    private static FileState state(ZipFile zip, Properties header, String name) throws IOException {
        return new FileState(
                FileState.Kind.valueOf(header.getProperty(name + ".kind")),
                bytes(zip, name),
                header.getProperty(name + ".permissions"));
    }

    private static byte[] bytes(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new IOException(zip.getName() + " is damaged: it has no " + name);
        }
        return zip.getInputStream(entry).readAllBytes();
    }

    private static void putList(Properties header, String name, List<String> values) {
        IntStream.range(0, values.size()).forEach(at -> header.setProperty(at + "." + name, values.get(at)));
    }

    private static List<String> list(Properties header, String name) {
        return Stream.iterate(0, at -> header.containsKey(at + "." + name), at -> at + 1)
                .map(at -> header.getProperty(at + "." + name))
                .toList();
    }
}
