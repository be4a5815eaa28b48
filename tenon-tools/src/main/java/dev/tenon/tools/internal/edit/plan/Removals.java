package dev.tenon.tools.internal.edit.plan;

import static java.util.stream.Collectors.joining;

import dev.tenon.source.internal.Language;
import dev.tenon.source.internal.Lines;
import dev.tenon.source.internal.Outline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells what a change has removed, from its two texts alone. */
public final class Removals {
    /** Larger files take too long to outline. */
    private static final int LARGEST = 2 << 20;

    private static final int MOST_NAMED = 10;

    private Removals() {}

    /** Returns the names of the outermost definitions that one text of a file has more often than the next. */
    public static List<String> definitions(String path, String before, String after) {
        if (before.length() > LARGEST || after.length() > LARGEST) {
            return List.of();
        }
        Map<String, Integer> left = new HashMap<>();
        Outline.of(Lines.of(after), Language.of(path)).forEach(kept -> left.merge(kept.name(), 1, Integer::sum));
        List<String> names = new ArrayList<>();
        int reported = 0;
        for (Outline.Definition old : Outline.of(Lines.of(before), Language.of(path))) {
            if (left.merge(old.name(), -1, Integer::sum) < 0 && old.head() >= reported) {
                names.add(old.name());
                reported = old.to();
            }
        }
        return names;
    }

    /** Returns the sentence with which a result begins. A line that has changed counts, as it does in a diff. */
    static String sentence(int lines, List<String> definitions) {
        String names = definitions.stream()
                .limit(MOST_NAMED)
                .map(name -> "`" + name + "`")
                .collect(joining(", "));
        return "Removed " + (lines == 0 ? "no lines" : lines == 1 ? "1 line" : lines + " lines")
                + (definitions.isEmpty() ? "" : ", including " + names)
                + (definitions.size() > MOST_NAMED
                        ? " and " + (definitions.size() - MOST_NAMED) + " more definitions."
                        : ".");
    }
}
