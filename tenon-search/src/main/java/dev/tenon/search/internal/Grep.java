package dev.tenon.search.internal;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.tenon.source.internal.Lines;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the lines that match a pattern, in time linear in their length. */
public final class Grep {
    private final Pattern pattern;

    /** A file's lines, and which of them match, counted from 0. */
    public record FileMatches(String path, Lines lines, List<Integer> matching) {}

    /**
     * Prepares a search.
     *
     * @throws IllegalArgumentException if the pattern is not a regular expression
     */
    public Grep(String pattern, boolean literal, boolean caseSensitive) {
        try {
            this.pattern = Pattern.compile(
                    literal ? Pattern.quote(pattern) : pattern, caseSensitive ? 0 : Pattern.CASE_INSENSITIVE);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException(e.getDescription(), e);
        }
    }

    /** Returns the files with a match, in their order, searching each only when it is asked for. */
    public Stream<FileMatches> in(Stream<FileTree.Entry> files) {
        return files.map(file -> {
                    Lines lines = Lines.of(file.text().orElse(""));
                    List<Integer> matching = IntStream.range(0, lines.size())
                            .filter(line -> pattern.matcher(lines.get(line)).find())
                            .boxed()
                            .toList();
                    return new FileMatches(file.path(), lines, matching);
                })
                .filter(file -> !file.matching().isEmpty());
    }
}
