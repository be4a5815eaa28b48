package dev.tenon.source.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds the encoding of a file. An encoding counts only if it turns the text back into the very same bytes. */
final class Encodings {
    /** How much of a file is looked at to tell text from binary data, and for a declared encoding. */
    private static final int SNIFFED = 8192;

    /** With fewer non-ASCII bytes than this, a statistical guess is worse than assuming a Western code page. */
    private static final int ENOUGH_TO_GUESS = 16;

    /** The declarations that Python, Ruby and the readers of XML, CSS and HTML obey, each where it has to stand. */
    private static final Pattern BINDING_DECLARATION = Pattern.compile("(?i)(?:"
            + "(?:(?:#.*)?\\r?\\n)?[ \\t]*#.*?coding[:=][ \\t]*"
            + "|<\\?xml[^>]*encoding ?= ?[\"']"
            + "|@charset \""
            + "|\\s*<(?:!doctype|html)(?s:.*?)<meta[^>]*charset=[\"']?"
            + ")([a-z][\\w.-]{1,30})");

    /** A text and its encoding; with {@code strays}, it has stand-ins as {@link StrayBytes} makes them. */
    record Decoded(String text, Charset charset, boolean strays) {}

    private Encodings() {}

    static Optional<Decoded> decode(byte[] bytes) {
        Optional<Charset> wide = wideCharset(bytes);
        if (wide.isPresent()) {
            return exactly(bytes, wide.get()).filter(decoded -> decoded.text().indexOf(0) < 0);
        }
        if (looksBinary(bytes)) {
            return Optional.empty();
        }
        return named(bytes, nameDeclaredInAscii(bytes))
                .or(() -> exactly(bytes, UTF_8))
                .or(() -> named(bytes, declaredName(bytes)))
                .or(() -> StrayBytes.decode(bytes).map(text -> new Decoded(text, UTF_8, true)))
                .or(() -> named(bytes, guessedName(bytes)))
                .or(() -> named(bytes, "windows-1252"))
                .or(() -> exactly(bytes, ISO_8859_1));
    }

    private static Optional<Decoded> exactly(byte[] bytes, Charset charset) {
        String text = new String(bytes, charset);
        boolean surelyIntact = charset.equals(UTF_8) && text.indexOf('\uFFFD') < 0;
        return surelyIntact || Arrays.equals(text.getBytes(charset), bytes)
                ? Optional.of(new Decoded(text, charset, false))
                : Optional.empty();
    }

    private static Optional<Decoded> named(byte[] bytes, @Nullable String name) {
        // Python writes latin-1 and euc_jp where Java knows latin1 and euc-jp.
        return Stream.ofNullable(name)
                .flatMap(given -> Stream.of(given, given.replace('_', '-'), given.replaceAll("[-_]", "")))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(charset ->
                        charset.canEncode() && Arrays.equals("a\n".getBytes(charset), new byte[] {'a', '\n'}))
                .findFirst()
                .flatMap(charset -> exactly(bytes, charset));
    }

    /** UTF-16 and UTF-32 show by their mark; UTF-16 also by a zero in most high bytes and almost no low byte. */
    private static Optional<Charset> wideCharset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            // These two variants write a mark of their own, and drop it when they read.
            return Optional.of(Charset.forName(bytes[0] == 0 ? "X-UTF-32BE-BOM" : "X-UTF-32LE-BOM"));
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return Optional.of(bytes[0] == (byte) 0xFF ? UTF_16LE : UTF_16BE);
        }
        int units = Math.min(bytes.length, SNIFFED) / 2;
        int little = 0;
        int big = 0;
        for (int i = 0; i < units; i++) {
            little += bytes[2 * i + 1] == 0 && !isControl(bytes[2 * i]) ? 1 : 0;
            big += bytes[2 * i] == 0 && !isControl(bytes[2 * i + 1]) ? 1 : 0;
        }
        boolean wide = units >= 2 && Math.max(little, big) * 10 >= units * 7;
        return wide ? Optional.of(little > big ? UTF_16LE : UTF_16BE) : Optional.empty();
    }

    private static boolean looksBinary(byte[] bytes) {
        int sniffed = Math.min(bytes.length, SNIFFED);
        int controls = 0;
        for (int i = 0; i < sniffed; i++) {
            if (bytes[i] == 0) {
                return true;
            }
            controls += isControl(bytes[i]) ? 1 : 0;
        }
        return controls > 4 && controls * 20 > sniffed;
    }

    private static boolean isControl(byte b) {
        return b >= 0 && b < ' ' && (b < '\b' || b > '\r') && b != 0x1B;
    }

    /** Python, XML, HTML and CSS files can name their encoding near the top. */
    private static @Nullable String declaredName(byte[] bytes) {
        Matcher declared = Pattern.compile("(?i)(?:coding\\s?[:=]|charset[= ])\\s?[\"']?([a-z][\\w.-]{1,30})")
                .matcher(top(bytes));
        return declared.find() ? declared.group(1) : null;
    }

    /** ASCII fits any encoding that code might merely mention, so there only a true declaration counts. */
    private static @Nullable String nameDeclaredInAscii(byte[] bytes) {
        Matcher declared = BINDING_DECLARATION.matcher(top(bytes));
        return declared.lookingAt() && IntStream.range(0, bytes.length).allMatch(at -> bytes[at] >= 0)
                ? declared.group(1)
                : null;
    }

    private static String top(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, 512), ISO_8859_1);
    }

    private static @Nullable String guessedName(byte[] bytes) {
        int high = 0;
        int inRuns = 0;
        for (int i = 1; i < bytes.length; i++) {
            high += bytes[i] < 0 ? 1 : 0;
            inRuns += bytes[i] < 0 && bytes[i - 1] < 0 ? 1 : 0;
        }
        // Western text has its accents one at a time; other scripts come in whole words.
        if (high < ENOUGH_TO_GUESS || inRuns * 3 < high) {
            return null;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes, 0, Math.min(bytes.length, 1 << 20));
        detector.dataEnd();
        return detector.getDetectedCharset();
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
