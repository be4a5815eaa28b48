package dev.tenon.base.text;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Guesses which name was meant. */
public final class NameSuggestions {

    private NameSuggestions() {}

    /** Returns " Did you mean `name`?", or nothing if no name is close. */
    public static String suggestion(String given, Collection<String> names) {
        return suggestion(given, names, name -> List.of());
    }

    /** Like {@link #suggestion(String, Collection)}, for names that are also known by aliases. */
    public static String suggestion(String given, Collection<String> names, Function<String, List<String>> aliases) {
        String plain = plain(given);
        return names.stream()
                .filter(name -> plain(name).equals(plain))
                .findFirst()
                .or(() -> names.stream()
                        .filter(name -> aliases.apply(name).stream()
                                .anyMatch(alias -> plain(alias).equals(plain)))
                        .findFirst())
                .or(() -> names.stream()
                        .filter(name -> plain.length() > 2
                                && ((plain(name).length() > 1 && plain.contains(plain(name)))
                                        || plain(name).contains(plain)
                                        || isTypo(plain, plain(name))))
                        .findFirst())
                .map(name -> " Did you mean `" + name + "`?")
                .orElse("");
    }

    /** Tells whether one letter is wrong, missing or extra, or two have changed places. */
    public static boolean isTypo(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        int start = 0;
        int end = 0;
        while (start < shorter && a.charAt(start) == b.charAt(start)) {
            start++;
        }
        while (start + end < shorter && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
            end++;
        }
        return Math.max(a.length(), b.length()) - start - end <= (shorter > 3 ? 2 : 1);
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    }
}
