package dev.tenon.tools.result;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Base64;
import java.util.Map;
import java.util.Optional;

/**
 * A picture that a model can be shown.
 *
 * @param data its bytes in base 64
 */
public record Picture(String mediaType, String data) {
    /** In base 64 this is 5 MB, the most that every provider takes. */
    public static final int MAX_SIZE = 3_750_000;

    private static final Map<String, String> SIGNATURES = Map.of(
            "image/png",
            "\u0089PNG.*",
            "image/jpeg",
            "\u00ff\u00d8\u00ff.*",
            "image/gif",
            "GIF8[79]a.*",
            "image/webp",
            "RIFF....WEBP");

    /** The data of a result that has a picture to go with its text. */
    public interface Holder {
        Optional<Picture> picture();
    }

    /** Returns the picture in a file's bytes, if they are PNG, JPEG, GIF or WebP and at most {@link #MAX_SIZE}. */
    public static Optional<Picture> of(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 12), ISO_8859_1);
        return SIGNATURES.entrySet().stream()
                .filter(type -> bytes.length <= MAX_SIZE && start.matches("(?s)" + type.getValue()))
                .findFirst()
                .map(type -> new Picture(type.getKey(), Base64.getEncoder().encodeToString(bytes)));
    }
}
