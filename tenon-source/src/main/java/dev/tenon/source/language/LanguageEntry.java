package dev.tenon.source.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenon.source.text.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** One entry of {@code languages.txt}, whose first lines describe its keys. */
record LanguageEntry(String name, List<Field> fields) {
    record Field(String key, String value) {}

    private static final Set<String> KEYS = Set.of(
            ("endings family interpolation blocks openers closers comment block-comment string raw-string type function"
                            + " import heading annotation traits grammar language-server-id guess guess-start guess-weight")
                    .split(" ", -1));

    static List<LanguageEntry> readAll() {
        try (InputStream table = requireNonNull(LanguageEntry.class.getResourceAsStream("languages.txt"))) {
            List<LanguageEntry> entries = new ArrayList<>();
            for (String line : Lines.of(new String(table.readAllBytes(), UTF_8))) {
                if (line.startsWith("[")) {
                    entries.add(new LanguageEntry(line.substring(1, line.indexOf(']')), new ArrayList<>()));
                } else if (!line.isBlank() && !line.startsWith("#")) {
                    entries.get(entries.size() - 1).fields.add(fieldOf(line));
                }
            }
            return entries;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the value of a key; empty if the entry has none. */
    String get(String key) {
        for (Field field : fields) {
            if (field.key.equals(key)) {
                return field.value;
            }
        }
        return "";
    }

    List<String> words(String key) {
        return get(key).isEmpty() ? List.of() : List.of(get(key).split(" ", -1));
    }

    Optional<Pattern> pattern(String key) {
        return get(key).isEmpty() ? Optional.empty() : Optional.of(Pattern.compile(get(key)));
    }

    private static Field fieldOf(String line) {
        int colon = line.indexOf(": ");
        if (colon < 0 || !KEYS.contains(line.substring(0, colon))) {
            throw new IllegalStateException("languages.txt has a line without a known key: " + line);
        }
        return new Field(line.substring(0, colon), line.substring(colon + 2));
    }
}
