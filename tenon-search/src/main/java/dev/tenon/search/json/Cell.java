package dev.tenon.search.json;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The type and the source of one cell of a notebook. In a notebook's text, each cell starts with a line {@code # %%}. */
record Cell(String type, String source) {
    private static final Pattern HEADER = Pattern.compile("# %%(?: \\[(code|markdown|raw)])?[ \\t\\r]*");

    /** A line of a source that looks like a header gets one more backslash. */
    private static final Pattern LIKE_A_HEADER = Pattern.compile("(?md)^# (\\\\*%%)");

    private static final Pattern ESCAPED = Pattern.compile("^# \\\\(\\\\*%%)");

    /** Returns the cells of a text; nothing if it does not start with a header. */
    static Optional<List<Cell>> allIn(String text) {
        List<String> types = new ArrayList<>();
        List<StringJoiner> sources = new ArrayList<>();
        for (String line : (text.endsWith("\n") ? text.substring(0, text.length() - 1) : text).split("\n", -1)) {
            Matcher header = HEADER.matcher(line);
            if (header.matches()) {
                types.add(Objects.requireNonNullElse(header.group(1), "code"));
                sources.add(new StringJoiner("\n"));
            } else if (!sources.isEmpty()) {
                sources.get(sources.size() - 1).add(ESCAPED.matcher(line).replaceFirst("# $1"));
            } else if (!line.isBlank()) {
                return Optional.empty();
            }
        }
        return Optional.of(IntStream.range(0, types.size())
                .mapToObj(at -> new Cell(types.get(at), sources.get(at).toString()))
                .toList());
    }

    String text() {
        return "# %%" + (type.equals("code") ? "" : " [" + type + "]") + "\n"
                + (source.isEmpty() ? "" : LIKE_A_HEADER.matcher(source).replaceAll("# \\\\$1") + "\n");
    }

    /** Blank lines before the next header are no change. */
    boolean isSameAs(Cell other) {
        return type.equals(other.type) && trimmed().equals(other.trimmed());
    }

    /** Returns how many different lines and words it shares with another; -1 if that is of another type. */
    int similarityTo(Cell other) {
        Set<String> shared = parts();
        shared.retainAll(other.parts());
        return type.equals(other.type) ? shared.size() : -1;
    }

    String trimmed() {
        int end = source.length();
        while (end > 0 && source.charAt(end - 1) == '\n') {
            end--;
        }
        return source.substring(0, end);
    }

    private Set<String> parts() {
        return Stream.concat(source.lines(), Stream.of(source.split("\\W+")))
                .filter(part -> !part.isBlank())
                .collect(Collectors.toCollection(HashSet::new));
    }
}
