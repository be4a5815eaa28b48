package dev.tenon.apply.internal.patch.read;

import dev.tenon.apply.internal.patch.Format;
import dev.tenon.apply.internal.patch.Patch;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Lines;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Decides whether an edit is a patch or a text that may talk about patches, and reads it if it is one. */
public final class PatchReader {
    /** This many lines of any kind may stand before a patch for code; before one for prose, a single line. */
    private static final int MAX_LINES_OF_PREFACE = 3;

    private static final int MAX_LINES_OF_TALK = 12;

    private PatchReader() {}

    /** Returns the patch that an edit to a file is; nothing for a lazy edit. */
    public static Optional<Patch> read(Lines edit, String path) {
        Lines flush = Language.of(path).isProse() ? edit : PatchExtractor.dedent(edit);
        return PatchStart.in(flush).findFirst().flatMap(opening -> read(flush, opening, path));
    }

    /** Returns the patch that starts anywhere in an edit, unless the file too has the line that starts it. */
    public static Optional<Patch> buriedIn(Lines edit, List<String> file) {
        // Lazy edits also part their hunks with an @@ that has no line numbers.
        return PatchStart.in(edit)
                .filter(opening -> !edit.get(opening.line()).matches("@@(?! -\\d).*"))
                .findFirst()
                .filter(opening -> !file.contains(edit.get(opening.line())))
                .map(opening -> parse(edit, opening));
    }

    private static Optional<Patch> read(Lines edit, PatchStart opening, String path) {
        List<String> preface = edit.subList(0, opening.line()).stream()
                .filter(line -> !line.isBlank())
                .toList();
        boolean prose = Language.of(path).isProse();
        boolean bare = PatchStart.isHunkHeader(edit.get(opening.line()));
        boolean commit = !bare && preface.stream().limit(MAX_LINES_OF_PREFACE).anyMatch(SurroundingProse::startsCommit);
        long other = preface.stream().dropWhile(PatchReader::isTalk).count();
        boolean introduced = preface.size() <= MAX_LINES_OF_TALK && other <= (prose || bare ? 0 : MAX_LINES_OF_PREFACE);
        if (!commit && !introduced && (bare || preface.size() > 1)) {
            return Optional.empty();
        }
        Patch patch = parse(edit, opening);
        if (opening.format() == Format.UNIFIED_DIFF && (path.endsWith(".diff") || path.endsWith(".patch"))) {
            String name = path.substring(path.lastIndexOf('/') + 1);
            return Optional.of(patch)
                    .filter(unused -> IntStream.range(opening.line(), edit.size())
                            .mapToObj(edit::get)
                            .anyMatch(line -> (line.startsWith("+++ ") || line.startsWith("diff --git "))
                                    && line.contains(name)));
        }
        boolean maybeExample = prose
                && !commit
                && preface.size() > 1
                && !patch.files().isEmpty()
                && patch.files().stream().noneMatch(file -> file.fits(path));
        return Optional.of(
                maybeExample
                        ? Patch.flawed(
                                "The edit has some text and then a patch for "
                                        + patch.files().get(0).path()
                                        + ". To patch that file, give its path. To write this text into the file, use edit or write.")
                        : patch);
    }

    private static boolean isTalk(String line) {
        return SurroundingProse.isSentence(line)
                || !SurroundingProse.fenceOf(line).isEmpty()
                || SurroundingProse.fileName(line).isPresent()
                || line.startsWith("Index: ")
                || line.startsWith("diff -")
                || line.startsWith("=".repeat(20));
    }

    private static Patch parse(Lines edit, PatchStart opening) {
        return opening.format() == Format.SEARCH_REPLACE
                ? BlockReader.read(edit)
                : DiffReader.read(PatchExtractor.remove(edit, opening), opening.format());
    }
}
