package dev.tenon.tools.internal.look;

import static java.util.stream.Collectors.joining;

import dev.tenon.source.internal.Outline;
import dev.tenon.tools.internal.schema.Spelling;
import java.util.Comparator;
import java.util.List;

/** Words the error for a name that a file does not define. */
public final class Symbols {
    private static final int MOST_LISTED = 60;

    private Symbols() {}

    /** Returns the name that was most likely meant and a list of the others, as sentences; empty if there are none. */
    public static String alternatives(String symbol, List<Outline.Definition> all) {
        List<String> names =
                all.stream().map(Outline.Definition::name).distinct().toList();
        if (names.isEmpty()) {
            return "";
        }
        String plain = symbol.replaceAll("[(*)]", "");
        // Of names that hold one another, the one with the closest length was most likely meant.
        return Spelling.suggestion(
                        plain,
                        names.stream()
                                .sorted(Comparator.comparingInt(name -> Math.abs(name.length() - plain.length())))
                                .toList())
                + " It defines: " + names.stream().limit(MOST_LISTED).collect(joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more." : ".");
    }
}
