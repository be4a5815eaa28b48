package dev.tenon.search.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits code and questions into the terms that they are compared by. */
final class Terms {
    private static final Pattern WORD = Pattern.compile("\\p{IsHan}|[\\p{L}\\p{N}_&&[^\\p{IsHan}]]{2,80}");
    private static final Pattern PART = Pattern.compile("\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?[\\p{L}&&[^\\p{Lu}]]+|\\p{N}+");

    private Terms() {}

    /** Returns each word in lower case, and for a word such as {@code parseHttpUrl} its parts as well. */
    static List<String> of(String text) {
        List<String> terms = new ArrayList<>();
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            List<String> parts = PART.matcher(word.group())
                    .results()
                    .map(part -> part.group().toLowerCase(Locale.ROOT))
                    .toList();
            parts.forEach(part -> terms.add(singular(part)));
            if (parts.size() > 1) {
                terms.add(String.join("", parts));
            }
        }
        return terms;
    }

    private static String singular(String word) {
        return word.length() > 3 && word.endsWith("s") && !word.endsWith("ss")
                ? word.substring(0, word.length() - 1)
                : word;
    }
}
