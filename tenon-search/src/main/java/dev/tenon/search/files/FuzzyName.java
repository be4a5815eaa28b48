package dev.tenon.search.files;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Ranks paths by how well they fit a name that is partly remembered. */
final class FuzzyName {
    private FuzzyName() {}

    /** Returns the paths that fit, best first: the very name, then names that hold it, paths that hold its words, then its letters. */
    static List<String> rank(String name, List<String> paths) {
        String wanted = squeezed(name);
        List<String> words =
                Arrays.stream(name.split(" ", -1)).map(FuzzyName::squeezed).toList();
        record Ranked(String path, int rank) {}
        return paths.stream()
                .map(path -> new Ranked(path, rank(wanted, words, squeezed(path))))
                .filter(ranked -> ranked.rank() >= 0)
                .sorted(Comparator.comparingInt(Ranked::rank)
                        .thenComparingInt(ranked -> ranked.path().length()))
                .map(Ranked::path)
                .toList();
    }

    private static int rank(String wanted, List<String> words, String path) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        if (name.equals(wanted) || name.startsWith(wanted + ".") || path.equals(wanted)) {
            return 0;
        }
        return name.contains(wanted)
                ? 1
                : words.stream().allMatch(path::contains)
                        ? 2
                        : hasInOrder(wanted, wanted.contains("/") ? path : name) ? 3 : -1;
    }

    private static boolean hasInOrder(String wanted, String text) {
        int found = 0;
        for (int at = 0; at < text.length() && found < wanted.length(); at++) {
            found += text.charAt(at) == wanted.charAt(found) ? 1 : 0;
        }
        return found == wanted.length();
    }

    private static String squeezed(String text) {
        return text.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "").replace(" ", "");
    }
}
