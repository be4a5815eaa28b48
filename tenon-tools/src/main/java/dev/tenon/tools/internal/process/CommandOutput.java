package dev.tenon.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenon.base.files.Folders;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** What a command has printed, in bounded memory: its start and its end. Longer output also goes to a file. */
final class CommandOutput {
    static final int MAX_SHOWN_LENGTH = 10_000;

    /** This leaves room for the note between them. Both are then cut at a line end, if one is near. */
    private static final int EACH_END = MAX_SHOWN_LENGTH / 2 - 200;

    private static final int MAX_FILE_SIZE = 16 << 20;
    private static final int SNIFFED = 4096;

    private final Path file;
    private final TerminalCodeFilter filter = new TerminalCodeFilter();
    private final StringBuilder head = new StringBuilder();
    private final StringBuilder tail = new StringBuilder();
    private final AtomicLong bytes = new AtomicLong();
    private long length;
    private long saved;
    private boolean savedAll = true;
    private int sniffed;
    private int unprintable;

    CommandOutput(Path file) {
        this.file = file;
    }

    /** Reads a stream to its end, or until it is closed. */
    void drain(InputStream stream) {
        char[] chars = new char[1 << 14];
        try (Reader reader = new InputStreamReader(counted(stream), UTF_8)) {
            for (int count = reader.read(chars); count >= 0; count = reader.read(chars)) {
                add(chars, count);
            }
        } catch (IOException closed) {
            // Ending a process closes its stream, and what was read until then is the output.
        }
    }

    synchronized boolean isCut() {
        return !isBinary() && length > MAX_SHOWN_LENGTH;
    }

    /** Tells whether {@link #kept} has all of it. */
    synchronized boolean isWhole() {
        return savedAll;
    }

    /** Returns all of it; or its start and end, and between them its size and where the rest is. */
    synchronized String text() {
        if (!isCut()) {
            return last(Integer.MAX_VALUE);
        }
        String where = whereItIs();
        String start = head.substring(0, EACH_END).replaceFirst("(?<=\n).{0,200}\\z", "");
        String end = last(EACH_END).replaceFirst("\\A.{0,200}\n", "");
        return start + (start.endsWith("\n") ? "[" : "\n[") + (size() - start.length() - end.length()) + " of " + size()
                + " characters left out. " + where + (saved == 0 ? "" : ", which read and grep can open") + ".]\n"
                + end;
    }

    /** Returns what a model is shown: for tests and builds only what matters, and where the rest is. */
    synchronized String summary(boolean failed) throws IOException {
        Optional<String> summary = isBinary()
                ? Optional.empty()
                : OutputSummary.of(savedAll ? kept() : kept() + "\n" + last(MAX_SHOWN_LENGTH), failed, isCut());
        if (summary.isPresent() && saved == 0) {
            save(head.toString());
        }
        return summary.map(text -> text + " " + whereItIs() + ".]").orElseGet(this::text);
    }

    private String whereItIs() {
        return savedAll
                ? "It is in " + file
                : saved == 0 ? "It could not be saved" : "Its first " + (saved >> 20) + " MB are in " + file;
    }

    synchronized String last(int characters) {
        String end = tail + filter.pending();
        return isBinary()
                ? "[" + bytes + " bytes of binary data]"
                : end.substring(Math.max(0, end.length() - characters));
    }

    /** Returns all the text that was kept. */
    synchronized String kept() throws IOException {
        return isBinary()
                ? last(0)
                : (saved == 0 ? head.toString() : Files.readString(file)) + (savedAll ? filter.pending() : "");
    }

    /** Ends the last line, once no more is expected. */
    synchronized void finish() {
        append(filter.takePending());
    }

    private long size() {
        return length + filter.pending().length();
    }

    private boolean isBinary() {
        return unprintable * 50 > sniffed + 50;
    }

    private synchronized void add(char[] chars, int count) {
        for (int at = 0; at < count && sniffed < SNIFFED; at++, sniffed++) {
            unprintable += chars[at] > 0 && chars[at] < 7 ? 1 : 0;
        }
        StringBuilder clean = new StringBuilder(count);
        filter.feed(chars, count, clean);
        append(clean.toString());
    }

    private void append(String text) {
        if (saved > 0 || length + text.length() > MAX_SHOWN_LENGTH) {
            save(saved == 0 ? head + text : text);
        }
        length += text.length();
        head.append(text, 0, Math.max(0, Math.min(text.length(), MAX_SHOWN_LENGTH - head.length())));
        tail.append(text).delete(0, Math.max(0, tail.length() - MAX_SHOWN_LENGTH));
    }

    private void save(String text) {
        savedAll &= saved < MAX_FILE_SIZE && !isBinary();
        if (savedAll) {
            try {
                byte[] encoded = text.getBytes(UTF_8);
                Folders.createPrivate(requireNonNull(file.getParent()));
                Files.write(file, encoded, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                saved += encoded.length;
            } catch (IOException diskFull) {
                savedAll = false;
            }
        }
    }

    private InputStream counted(InputStream stream) {
        return new FilterInputStream(stream) {
            @Override
            public int read(byte[] into, int from, int most) throws IOException {
                int count = super.read(into, from, most);
                bytes.addAndGet(Math.max(0, count));
                return count;
            }
        };
    }
}
