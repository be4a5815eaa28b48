package dev.tenon.tools.internal.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.regex.Pattern;

/** The start and the end of what a command prints. Whatever lies between is counted and dropped. */
final class Output {
    private static final int KEPT = 5000;
    private static final Pattern ESCAPE =
            Pattern.compile("\u001B(?:\\[[0-?]*[ -/]*[@-~]|\\][^\u0007\u001B]*(?:\u0007|\u001B\\\\)?|[ -/]*[0-~])");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\n\t]]");

    private final byte[] head = new byte[KEPT];
    private final byte[] tail = new byte[KEPT];
    private long size;

    /** Reads a stream to its end, or until it is closed. */
    void drain(InputStream stream) {
        byte[] chunk = new byte[8192];
        try (stream) {
            for (int length = stream.read(chunk); length >= 0; length = stream.read(chunk)) {
                add(chunk, length);
            }
        } catch (IOException closed) {
            // Ending a process closes its stream, and what was read until then is the output.
        }
    }

    synchronized boolean isCut() {
        return size > 2 * KEPT;
    }

    /** Returns the text without escape codes, or a notice if it is binary data. */
    synchronized String text() {
        int inTail = (int) Math.max(0, Math.min(KEPT, size - KEPT));
        byte[] bytes = Arrays.copyOf(head, (int) Math.min(size, KEPT) + inTail);
        for (int at = 0; at < inTail; at++) {
            bytes[KEPT + at] = tail[(int) ((size - inTail + at) % KEPT)];
        }
        if (CONTROL.matcher(ESCAPE.matcher(new String(bytes, ISO_8859_1)).replaceAll(""))
                                .results()
                                .filter(found -> found.group().charAt(0) < '\u0007')
                                .count()
                        * 50
                > bytes.length + 50) {
            return "[" + size + " bytes of binary data]";
        }
        if (!isCut()) {
            return plain(new String(bytes, UTF_8));
        }
        return plain(new String(bytes, 0, KEPT, UTF_8)) + "\n[" + (size - bytes.length)
                + " bytes left out; filter the output, or send it to a file.]\n"
                + plain(new String(bytes, KEPT, inTail, UTF_8));
    }

    private synchronized void add(byte[] chunk, int length) {
        for (int at = 0; at < length; at++, size++) {
            (size < KEPT ? head : tail)[(int) (size % KEPT)] = chunk[at];
        }
    }

    private static String plain(String text) {
        return CONTROL.matcher(ESCAPE.matcher(text)
                        .replaceAll("")
                        .replace("\r\n", "\n")
                        .replace('\r', '\n'))
                .replaceAll("");
    }
}
