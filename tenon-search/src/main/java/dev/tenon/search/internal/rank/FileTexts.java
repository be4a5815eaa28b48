package dev.tenon.search.internal.rank;

import dev.tenon.search.files.FileEntry;
import dev.tenon.source.text.Lines;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The lines of the files that were read last. An entry has its file's stamp, so a changed file is read again. */
public final class FileTexts {
    private static final long MAX_CHARACTERS = 8 << 20;

    private final Map<FileEntry, Lines> texts = new LinkedHashMap<>(16, 0.75f, true);
    private long characters;

    /** Returns a file's lines; none if it is gone. They may be fewer than when it was indexed. */
    public synchronized Lines of(FileEntry file) {
        Lines lines = texts.get(file);
        if (lines == null) {
            lines = Lines.of(file.text().orElse(""));
            texts.put(file, lines);
            characters += lines.text().length();
            for (Iterator<Lines> oldest = texts.values().iterator(); characters > MAX_CHARACTERS; ) {
                characters -= oldest.next().text().length();
                oldest.remove();
            }
        }
        return lines;
    }
}
