package dev.tenon.tools.internal.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    @TempDir
    Path root;

    @TempDir
    Path home;

    private Workspace workspace;
    private Journal journal;

    @BeforeEach
    void open() throws IOException {
        workspace = new Workspace(root);
        journal = new Journal(home, workspace, new Journal.Retention(Duration.ofDays(30), 40_000));
        journal.prepare();
    }

    private FileChange change(String path, byte[] content) throws ToolException, IOException {
        Workspace.Location location = workspace.locate(path);
        FileState before = FileState.read(location);
        return new FileChange(location, before, before.withBytes(content));
    }

    private void write(String path, byte[] content, Instant time) throws Exception {
        new WorkspaceWriter(workspace, journal, Clock.fixed(time, ZoneOffset.UTC))
                .write("write", "", () -> new WorkspaceWriter.WriteRequest(List.of(change(path, content))));
    }

    private List<String> journalled() throws IOException {
        return journal.entries().map(line -> line.entry().files().get(0).path()).toList();
    }

    /** Leaves what a crash right after journalling would. */
    private void crashWhileWriting(List<FileChange> changes) throws IOException {
        List<JournalEntry.File> files = changes.stream()
                .map(change -> new JournalEntry.File(change.location().path(), 1, 1))
                .toList();
        String id = journal.nextId(Instant.now());
        EntryFile.write(
                journal.pending(id),
                new JournalEntry(
                        id,
                        Instant.now(),
                        "apply",
                        "",
                        List.of(),
                        files,
                        new JournalEntry.Folders(List.of(), List.of()),
                        List.of()),
                changes);
        Files.writeString(AtomicWrites.temporary(changes.get(0).location().file(), id), "half");
    }

    @Test
    void oldEntriesArePruned() throws Exception {
        write("old", new byte[] {'a'}, Instant.now().minus(Duration.ofDays(31)));
        write("recent", new byte[] {'a'}, Instant.now().minus(Duration.ofDays(29)));
        write("new", new byte[] {'a'}, Instant.now());

        assertThat(journalled()).containsExactly("new", "recent");
    }

    @Test
    void entriesBeyondTheSizeArePrunedButNeverTheNewest() throws Exception {
        byte[] noise = new byte[50_000];
        new Random(1).nextBytes(noise);
        write("small", new byte[] {'a'}, Instant.now());
        write("large", noise, Instant.now());

        assertThat(journalled()).containsExactly("large");
    }

    @Test
    void aChangeThatACrashLeftHalfDoneIsTakenBack() throws Exception {
        Files.writeString(root.resolve("a"), "old a");
        Files.writeString(root.resolve("b"), "old text of b");
        Files.writeString(root.resolve("c"), "old c");
        crashWhileWriting(List.of(
                change("a", "new a".getBytes(UTF_8)),
                change("b", "NEW TEXT OF B!".getBytes(UTF_8)),
                change("c", "new c".getBytes(UTF_8))));
        Files.writeString(root.resolve("a"), "new a");
        Files.writeString(root.resolve("b"), "NEW Text of b!");
        Files.writeString(root.resolve("c"), "the user's own");

        write("next", new byte[] {'a'}, Instant.now());

        assertThat(root.resolve("a")).hasContent("old a");
        assertThat(root.resolve("b")).hasContent("old text of b");
        assertThat(root.resolve("c")).hasContent("the user's own");
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("a", "b", "c", "next");
        assertThat(journalled()).containsExactly("next");
    }

    @Test
    void aChangeThatWasAllWrittenBeforeACrashCounts() throws Exception {
        crashWhileWriting(List.of(change("a", new byte[] {'x'})));
        Files.writeString(root.resolve("a"), "x");

        write("next", new byte[] {'a'}, Instant.now());

        assertThat(journalled()).containsExactly("next", "a");
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("a", "next");
    }

    @Test
    void anEntryOfFormatOneOpens() throws Exception {
        try (InputStream stored = getClass().getResourceAsStream("format-1.zip")) {
            Files.copy(stored, journal.landed("00mjf00000"));
        }

        JournalEntry entry = journal.entries().findFirst().orElseThrow().entry();
        FileChange change = new WorkspaceWriter(workspace, journal, Clock.systemUTC())
                .changesOf(entry)
                .get(0);

        assertThat(entry)
                .isEqualTo(new JournalEntry(
                        "00mjf00000",
                        Instant.parse("2026-12-21T10:00:00Z"),
                        "edit",
                        "s/1",
                        List.of(),
                        List.of(new JournalEntry.File("src/ä.txt", 1, 1)),
                        new JournalEntry.Folders(List.of(), List.of()),
                        List.of()));
        assertThat(List.of(
                        change.before().textOrEmpty(),
                        change.after().textOrEmpty(),
                        change.before().permissions()))
                .containsExactly("old\n", "new\n", "rw-r--r--");
    }
}
