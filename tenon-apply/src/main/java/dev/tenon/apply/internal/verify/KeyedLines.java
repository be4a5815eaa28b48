package dev.tenon.apply.internal.verify;

import static java.util.stream.Collectors.toMap;

import dev.tenon.apply.internal.text.IndexedFile;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The lines of a text that are not blank, with their keys and how often each key occurs. */
record KeyedLines(List<String> lines, List<String> keys, Map<String, Integer> counts) {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]+");

    static KeyedLines of(List<String> text) {
        List<String> lines = text.stream().filter(line -> !line.isBlank()).toList();
        List<String> keys = lines.stream().map(IndexedFile::key).toList();
        return new KeyedLines(lines, keys, keys.stream().collect(toMap(key -> key, key -> 1, Integer::sum)));
    }

    static KeyedLines of(IndexedFile file) {
        return of(file.lines());
    }

    static List<String> words(String line) {
        return WORD.matcher(line).results().map(MatchResult::group).toList();
    }

    /** A line without a word, such as a closing bracket, says nothing about where it belongs. */
    static boolean hasWord(String line) {
        return WORD.matcher(line).find();
    }

    int size() {
        return lines.size();
    }

    int count(String key) {
        return counts.getOrDefault(key, 0);
    }

    boolean has(String key) {
        return counts.containsKey(key);
    }
}
