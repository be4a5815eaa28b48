package dev.tenon.apply.internal.patch;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.words.Names;
import dev.tenon.source.language.Declaration;
import dev.tenon.source.language.Language;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the text after a hunk's {@code @@} says of its place. */
final class Scope {
    /** Models make up the headers of numbered diffs, so there this many old lines with words outweigh a header. */
    private static final int TELLING_LINES = 3;

    private Scope() {}

    /** Returns the line that the innermost scope names, or -1 if there is no one such line. */
    static int lineOf(List<String> scopes, List<String> lines) {
        int from = 0;
        for (String scope : scopes) {
            int[] named = IntStream.range(from, lines.size())
                    .filter(line -> lines.get(line).strip().startsWith(scope))
                    .limit(2)
                    .toArray();
            if (named.length == 0 || (named.length > 1 && from == 0)) {
                return -1;
            }
            from = named[0] + 1;
        }
        return from - 1;
    }

    /** Tells whether the header rules out the lines of a file from {@code first} to {@code last}. */
    static boolean excludes(PatchHunk hunk, IndexedFile file, int first, int last) {
        if (hunk.scopes().isEmpty() || definesAny(file, first, last + 1)) {
            return false;
        }
        boolean telling = hunk.line() >= 0
                && hunk.before().stream().filter(PatchHunk::hasWords).count() >= TELLING_LINES;
        int scope = lineOf(hunk.scopes(), file.lines());
        if (scope < 0) {
            return !telling && first != hunk.line() && namesNothingIn(hunk, file);
        }
        int end = file.line(file.layout().end(indexOf(file, scope)));
        // Git names the nearest heading above a hunk, which need not enclose it.
        boolean beyond = first != hunk.line() && definesAny(file, scope, scope + 1) && definesAny(file, end + 1, first);
        return (last < scope || beyond)
                && (!telling || hasNewLines(hunk, file.lines().subList(scope, end + 1), file));
    }

    private static boolean definesAny(IndexedFile file, int from, int to) {
        return IntStream.range(indexOf(file, from), indexOf(file, to)).anyMatch(file.declarations()::defines);
    }

    /** A listing counts only the lines that are not blank. */
    private static int indexOf(IndexedFile file, int line) {
        int index = 0;
        while (index < file.size() && file.line(index) < line) {
            index++;
        }
        return index;
    }

    private static Optional<String> nameIn(String line, Language language) {
        return new IndexedFile(line, language).declarations().definitionAt(0).map(Declaration::name);
    }

    private static boolean namesNothingIn(PatchHunk hunk, IndexedFile file) {
        return hunk.scopes().stream()
                .flatMap(scope -> nameIn(scope, file.language()).stream())
                .anyMatch(name -> file.lines().stream().noneMatch(line -> Names.occurs(name, line)));
    }

    private static boolean hasNewLines(PatchHunk hunk, List<String> body, IndexedFile file) {
        return !new Locator(body, file.language()).find(hunk.after()).places().isEmpty();
    }
}
