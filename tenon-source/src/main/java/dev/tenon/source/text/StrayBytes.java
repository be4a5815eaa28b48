package dev.tenon.source.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.Optional;

/** UTF-8 with some bytes in it that are not. In the text, each is a private-use character from U+F780 to U+F7FF. */
final class StrayBytes {
    private static final int BASE = 0xF700;

    private StrayBytes() {}

    /** Returns the text, if it has as many sound characters beyond ASCII as stray bytes; code pages have far fewer. */
    static Optional<String> decode(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        long strays = 0;
        while (decoder.decode(in, out, true).isError()) {
            out.put((char) (BASE + Byte.toUnsignedInt(in.get())));
            strays++;
        }
        String text = out.flip().toString();
        long sound = text.codePoints().filter(c -> c > 0x7F).count() - strays;
        return sound >= strays && Arrays.equals(restore(text.getBytes(UTF_8)), bytes)
                ? Optional.of(text)
                : Optional.empty();
    }

    /** Turns the stand-ins in well-formed UTF-8 back into the bytes that they stand for. */
    static byte[] restore(byte[] utf8) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(utf8.length);
        int at = 0;
        while (at < utf8.length) {
            boolean standIn = utf8[at] == (byte) 0xEF && (utf8[at + 1] & 0xFE) == 0x9E;
            out.write(standIn ? 0x80 | ((utf8[at + 1] & 1) << 6) | (utf8[at + 2] & 0x3F) : utf8[at]);
            at += standIn ? 3 : 1;
        }
        return out.toByteArray();
    }
}
