package dev.tenon.search.files;

import dev.tenon.base.text.NameSuggestions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Ranks paths by how well they fit a name that is partly remembered. */
public final class FuzzyName {
    private FuzzyName() {}

    /** Returns the paths that fit, best first: the very name, then names that hold it, paths that hold its words, then its letters. */
    public static List<String> rank(String name, List<String> paths) {
        return rank(name, paths, Integer.MAX_VALUE);
    }

    /** Returns the paths whose last name is a name or holds it, best first. */
    public static List<String> holding(String name, List<String> paths) {
        return rank(name, paths, 1);
    }

    /** Returns the paths that a missing one was likely meant to be: with its name, another ending, or a slip in one letter. */
    public static List<String> closeTo(String missing, List<String> paths) {
        String name = squeezed(missing.substring(missing.lastIndexOf('/') + 1));
        String folder = missing.substring(0, missing.lastIndexOf('/') + 1);
        Function<String, String> nameOf = path -> squeezed(path.substring(path.lastIndexOf('/') + 1));
        return paths.stream()
                .filter(path -> stemOf(nameOf.apply(path)).equals(stemOf(name))
                        || (stemOf(name).length() > 3 && NameSuggestions.isTypo(name, nameOf.apply(path))))
                .sorted(Comparator.comparing(
                                (String path) -> !nameOf.apply(path).equals(name))
                        .thenComparing(path -> !path.contains(folder))
                        .thenComparingInt(String::length))
                .toList();
    }

    private static String stemOf(String name) {
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    private static List<String> rank(String name, List<String> paths, int worst) {
        String wanted = squeezed(name);
        List<String> words =
                Arrays.stream(name.split(" ", -1)).map(FuzzyName::squeezed).toList();
        record Ranked(String path, int rank) {}
        return paths.stream()
                .map(path -> new Ranked(path, rank(wanted, words, squeezed(path))))
                .filter(ranked -> ranked.rank() >= 0 && ranked.rank() <= worst)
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
