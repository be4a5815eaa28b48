package dev.tenon.search.internal.grep;

import dev.tenon.search.files.FileEntry;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The texts of files that were searched. Once it is full it takes no more, since a search of a larger tree would push
 * out each text just before it is needed again. The collector may take any of them back.
 */
final class TextCache {
    private static final long MAX_SIZE = 320 << 20;

    private final Map<String, Cached> texts = new ConcurrentHashMap<>();
    private final AtomicLong room =
            new AtomicLong(Math.min(MAX_SIZE, Runtime.getRuntime().maxMemory() / 3));

    private record Cached(long stamp, long size, SoftReference<NumberedText> text) {}

    /** Returns a file's text; an empty one if it is binary, too large or gone. */
    NumberedText of(FileEntry file) {
        Cached known = texts.get(file.path());
        NumberedText text = known == null || known.stamp() != file.stamp()
                ? null
                : known.text().get();
        if (text != null) {
            return text;
        }
        text = new NumberedText(file.text().orElse(""));
        if (known != null || room.get() > text.text.length()) {
            Cached earlier =
                    texts.put(file.path(), new Cached(file.stamp(), text.text.length(), new SoftReference<>(text)));
            room.addAndGet((earlier == null ? 0 : earlier.size()) - text.text.length());
        }
        return text;
    }

    void forget(String path) {
        Optional.ofNullable(texts.remove(path)).ifPresent(gone -> room.addAndGet(gone.size()));
    }
}
