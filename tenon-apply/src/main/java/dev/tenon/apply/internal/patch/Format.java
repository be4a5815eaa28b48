package dev.tenon.apply.internal.patch;

import dev.tenon.source.internal.Language;
import java.util.List;
import java.util.regex.Pattern;

/** The ways in which an edit can be written. */
public enum Format {
    /** Changed lines with markers for the rest; also a fragment or a whole file without any. */
    LAZY,
    SEARCH_REPLACE,
    UNIFIED_DIFF,
    /** Between {@code *** Begin Patch} and {@code *** End Patch}. */
    ENVELOPE;

    static final Pattern SEARCH = Pattern.compile("\\s*(?:<{5,9}|-{5,9}) ?SEARCH>?\\s*");

    /** A heading or a sentence may stand before a patch; after more than that, it is a file that talks about patches. */
    private static final int MOST_LINES_OF_PREFACE = 3;

    /** Returns the format of an edit to a file. */
    public static Format of(List<String> lines, String path) {
        List<String> start = lines.stream()
                .filter(line -> !line.isBlank())
                .limit(MOST_LINES_OF_PREFACE + 2)
                .toList();
        int preface = Language.of(path).isProse() ? 1 : MOST_LINES_OF_PREFACE;
        for (int at = 0; at < start.size() && at <= preface; at++) {
            String line = start.get(at);
            if (line.startsWith("*** Begin Patch") || line.startsWith("*** Update File:")) {
                return ENVELOPE;
            }
            if (SEARCH.matcher(line).matches()) {
                return SEARCH_REPLACE;
            }
            boolean header = line.startsWith("diff --git ")
                    || (line.startsWith("--- ")
                            && at + 1 < start.size()
                            && start.get(at + 1).startsWith("+++ "));
            boolean hunk = at == 0 && line.matches("@@(?: .*)?");
            if ((header || hunk) && !path.endsWith(".diff") && !path.endsWith(".patch")) {
                return UNIFIED_DIFF;
            }
        }
        return LAZY;
    }
}
