package dev.tenon.tools.internal.files;

import dev.tenon.apply.internal.Engine;
import dev.tenon.source.internal.Lines;
import dev.tenon.source.internal.saved.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the user's own text files, such as instructions, however they were saved. */
public final class TextFiles {
    private TextFiles() {}

    /** Returns a file's text with LF line ends; of a longer one, its start and a line that says so. */
    public static String start(Path file, int mostCharacters) throws IOException {
        byte[] bytes;
        try (InputStream stream = Files.newInputStream(file)) {
            bytes = stream.readNBytes(Engine.LARGEST_TEXT);
        }
        Lines lines = Lines.of(SourceText.decode(bytes)
                .orElseThrow(() -> new IOException(file + " is not a text file."))
                .text());
        int kept = lines.text().length() <= mostCharacters ? lines.size() : lines.lineAt(mostCharacters);
        return String.join("\n", lines.subList(0, kept))
                + (kept < lines.size() ? "\n[The file goes on at line " + (kept + 1) + ".]" : "");
    }
}
