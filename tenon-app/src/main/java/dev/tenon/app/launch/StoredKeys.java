package dev.tenon.app.launch;

import static java.util.stream.Collectors.joining;

import dev.tenon.app.usage.UsageException;
import dev.tenon.base.files.Folders;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.source.text.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.TreeMap;

/** The API keys that the user has had Tenon keep, in a file that only they can read. Its name marks it as a secret for the tools. */
public record StoredKeys(Path folder) {
    private static final String HEADER = "# Tenon's API keys, version 1";

    /** Returns the keys by the names of their variables. */
    public Map<String, String> read() {
        Map<String, String> keys = new TreeMap<>();
        try {
            if (Files.exists(file())) {
                SourceText.readStart(file(), 1 << 20)
                        .lines()
                        .filter(line -> line.matches("\\w+_API_KEY=.+"))
                        .map(line -> line.split("=", 2))
                        .forEach(pair -> keys.put(pair[0], pair[1].strip()));
            }
            return keys;
        } catch (IOException e) {
            throw new UsageException(ErrorMessages.describe(e));
        }
    }

    /** Adds or replaces a key, and returns the file. */
    public Path save(String variable, String key) throws IOException {
        Map<String, String> keys = read();
        keys.put(variable, key);
        // A temporary file is its owner's alone from the start.
        Path whole = Files.createTempFile(Folders.createPrivate(folder), "keys", ".env");
        Files.writeString(
                whole,
                keys.entrySet().stream()
                        .map(each -> each.getKey() + "=" + each.getValue() + "\n")
                        .collect(joining("", HEADER + "\n", "")));
        return Files.move(whole, file(), StandardCopyOption.ATOMIC_MOVE);
    }

    private Path file() {
        return folder.resolve("keys.env");
    }
}
