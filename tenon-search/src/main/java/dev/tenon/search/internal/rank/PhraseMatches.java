package dev.tenon.search.internal.rank;

import dev.tenon.search.files.FileEntry;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the words of a query side by side in a file, as when it is an error message. The index does not know that. */
final class PhraseMatches {
    /** Only so many of the best candidates are read. */
    static final int FILES_READ = 16;

    private static final int WORDS = 3;
    private static final int MAX_RUNS = 12;

    private final List<String> runs;

    PhraseMatches(String query) {
        List<String> words = List.of(query.strip().split("\\s+", -1));
        runs = IntStream.rangeClosed(WORDS, words.size())
                .limit(MAX_RUNS)
                .mapToObj(end -> String.join(" ", words.subList(end - WORDS, end)))
                .toList();
    }

    /** Returns the share of the query's runs of three words that a file has, squared, since one may be chance. */
    double in(FileEntry file) {
        if (runs.isEmpty()) {
            return 0;
        }
        String text = file.text().orElse("");
        return Math.pow((double) runs.stream().filter(text::contains).count() / runs.size(), 2);
    }
}
