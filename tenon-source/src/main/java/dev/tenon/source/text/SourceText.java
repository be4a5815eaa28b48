package dev.tenon.source.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * The text of a file, with what it takes to save it the same way again. Line ends are part of the text and are never
 * changed. For any bytes that decode, {@code encode(text())} gives those bytes back.
 */
public final class SourceText {
    private static final int MAX_READ_BYTES = 32 << 20;
    private static final char BOM = '\uFEFF';

    private final String text;
    private final Charset charset;
    private final boolean marked;
    private final boolean strays;

    private SourceText(String text, Charset charset, boolean marked, boolean strays) {
        this.text = text;
        this.charset = charset;
        this.marked = marked;
        this.strays = strays;
    }

    /** Returns the text that the bytes hold, or nothing if they are binary data. */
    public static Optional<SourceText> decode(byte[] bytes) {
        return Encodings.decode(bytes).map(decoded -> {
            boolean marked = startsWithMark(decoded.text());
            return new SourceText(
                    decoded.text().substring(marked ? 1 : 0), decoded.charset(), marked, decoded.strays());
        });
    }

    /** Returns just the text that the bytes hold, which for UTF-8 is much faster than {@link #decode}. */
    public static Optional<String> textOf(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        return text.indexOf('\uFFFD') < 0 && text.indexOf(0) < 0
                ? Optional.of(text.substring(startsWithMark(text) ? 1 : 0))
                : decode(bytes).map(SourceText::text);
    }

    /** Returns a file's text with LF line ends; of a longer one, its start and a line that says so. */
    public static String readStart(Path file, int maxCharacters) throws IOException {
        byte[] bytes;
        try (InputStream stream = Files.newInputStream(file)) {
            bytes = stream.readNBytes(MAX_READ_BYTES);
        }
        Lines lines = Lines.of(decode(bytes)
                .orElseThrow(() -> new IOException(file + " is not a text file."))
                .text());
        int kept = lines.text().length() <= maxCharacters ? lines.size() : lines.lineAt(maxCharacters);
        return String.join("\n", lines.subList(0, kept))
                + (kept < lines.size() ? "\n[The file goes on at line " + (kept + 1) + ".]" : "");
    }

    /** Returns the text of a file that does not exist yet: empty, and UTF-8 without a byte-order mark. */
    public static SourceText empty() {
        return new SourceText("", UTF_8, false, false);
    }

    /** Returns the text, without a byte-order mark. */
    public String text() {
        return text;
    }

    /** Returns the encoding that the file was saved in. */
    public Charset charset() {
        return charset;
    }

    /**
     * Returns the bytes of other text, saved as this file was. A byte-order mark at its start does not double the file's.
     *
     * @throws UnencodableException if the file's encoding cannot hold one of its characters
     */
    public byte[] encode(String newText) throws UnencodableException {
        boolean getsMark = marked || charset.name().endsWith("-BOM");
        String body = getsMark && startsWithMark(newText) && !startsWithMark(text) ? newText.substring(1) : newText;
        CharBuffer in = CharBuffer.wrap(marked ? BOM + body : body);
        CharsetEncoder encoder = charset.newEncoder();
        ByteBuffer out = ByteBuffer.allocate((int) Math.ceil(in.length() * encoder.maxBytesPerChar()) + 16);
        CoderResult result = encoder.encode(in, out, true);
        if (result.isError()) {
            throw new UnencodableException(charset, Character.codePointAt(in, 0));
        }
        encoder.flush(out);
        byte[] bytes = Arrays.copyOf(out.array(), out.position());
        return strays ? StrayBytes.restore(bytes) : bytes;
    }

    private static boolean startsWithMark(String text) {
        return !text.isEmpty() && text.charAt(0) == BOM;
    }

    /** Text has a character that a file's encoding cannot hold. */
    public static final class UnencodableException extends Exception {
        private UnencodableException(Charset charset, int codePoint) {
            super("the file is saved as %s, which cannot hold U+%04X".formatted(charset.name(), codePoint));
        }
    }
}
