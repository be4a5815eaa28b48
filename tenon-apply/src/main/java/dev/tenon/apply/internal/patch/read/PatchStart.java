package dev.tenon.apply.internal.patch.read;

import static dev.tenon.apply.internal.text.EditSyntax.SEARCH;

import dev.tenon.apply.internal.patch.Format;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The line at which a patch starts, and the format that it shows. */
record PatchStart(int line, Format format) {

    private static final Pattern ENVELOPE = Pattern.compile("\\*\\*\\* (?:Begin Patch|(?:Update|Add|Delete) File:).*");

    static Stream<PatchStart> in(List<String> lines) {
        return IntStream.range(0, lines.size())
                .mapToObj(line -> at(lines, line))
                .flatMap(Optional::stream);
    }

    static Optional<PatchStart> at(List<String> lines, int line) {
        String text = lines.get(line);
        if (text.startsWith("*** ") && ENVELOPE.matcher(text).matches()) {
            return Optional.of(new PatchStart(line, Format.ENVELOPE));
        }
        if (text.contains("SEARCH") && SEARCH.matcher(text).matches()) {
            return Optional.of(new PatchStart(line, Format.SEARCH_REPLACE));
        }
        return text.startsWith("diff --git ") || isFileHeader(lines, line) || isHunkHeader(text)
                ? Optional.of(new PatchStart(line, Format.UNIFIED_DIFF))
                : Optional.empty();
    }

    static boolean isFileHeader(List<String> lines, int line) {
        return lines.get(line).startsWith("--- ")
                && line + 1 < lines.size()
                && lines.get(line + 1).startsWith("+++ ");
    }

    static boolean isHunkHeader(String text) {
        return text.equals("@@") || text.startsWith("@@ ");
    }
}
