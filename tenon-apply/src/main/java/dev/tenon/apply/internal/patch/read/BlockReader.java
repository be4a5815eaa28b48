package dev.tenon.apply.internal.patch.read;

import static dev.tenon.apply.internal.text.EditSyntax.DIVIDER;
import static dev.tenon.apply.internal.text.EditSyntax.REPLACE;
import static dev.tenon.apply.internal.text.EditSyntax.SEARCH;

import dev.tenon.apply.internal.patch.FilePatch;
import dev.tenon.apply.internal.patch.Patch;
import dev.tenon.apply.internal.patch.PatchHunk;
import dev.tenon.apply.internal.text.ConflictMarkers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads SEARCH/REPLACE blocks. A line with a file's name may stand before a block or its fence. */
final class BlockReader {

    private static final Pattern START_LINE = Pattern.compile(":start_line: ?(\\d{1,9})\\s*");

    private BlockReader() {}

    static Patch read(List<String> lines) {
        Map<String, Section> files = new LinkedHashMap<>();
        String path = "";
        Optional<String> above = Optional.empty();
        for (int at = 0, block = 1; at < lines.size(); at++) {
            String line = lines.get(at);
            Matcher search = SEARCH.matcher(line);
            if (search.matches()) {
                int end = endOf(lines, at);
                int[] dividers = dividers(lines, at, end, search.group(1).length());
                if (end == lines.size() || !REPLACE.matcher(lines.get(end)).matches() || dividers.length == 0) {
                    return notWhole(block);
                }
                if (dividers.length > 1) {
                    return Patch.flawed(
                            "Block " + block
                                    + " has several lines that could be its `=======`. Send this change as a diff, or use edit.");
                }
                path = above.orElse(path);
                files.computeIfAbsent(path, name -> new Section(name, FilePatch.Action.UPDATE))
                        .add(hunk(lines.subList(at + 1, dividers[0]), lines.subList(dividers[0] + 1, end)));
                above = Optional.empty();
                at = end;
                block++;
            } else if (REPLACE.matcher(line).matches()) {
                return notWhole(block);
            } else if (PatchStart.at(lines, at).isPresent()) {
                return Patch.flawed("The edit has both SEARCH/REPLACE blocks and a diff. Send them as separate edits.");
            } else if (!line.isBlank() && SurroundingProse.fenceOf(line.strip()).isEmpty()) {
                above = SurroundingProse.fileName(line);
                path = above.filter(name -> SurroundingProse.isPath(name) && !name.contains(" "))
                        .orElse(path);
            }
        }
        return new Patch(files.values().stream().map(Section::toPatch).toList(), Optional.empty());
    }

    /** In Roo Code's blocks, a line number and a rule stand before the old lines. */
    private static PatchHunk hunk(List<String> olds, List<String> news) {
        Matcher start = START_LINE.matcher(olds.isEmpty() ? "" : olds.get(0));
        int rule = olds.subList(0, Math.min(3, olds.size())).indexOf("-------");
        if (!start.matches() || rule < 0) {
            return PatchHunk.replacing(olds, news);
        }
        PatchHunk hunk = PatchHunk.replacing(olds.subList(rule + 1, olds.size()), news);
        return new PatchHunk(
                hunk.lines(), hunk.format(), Integer.parseInt(start.group(1)) - 1, hunk.scopes(), hunk.end());
    }

    private static int endOf(List<String> lines, int start) {
        int end = start + 1;
        while (end < lines.size()
                && !REPLACE.matcher(lines.get(end)).matches()
                && !SEARCH.matcher(lines.get(end)).matches()) {
            end++;
        }
        return end;
    }

    /** The underline of a heading looks like a divider, but seldom has the length of the block's other marks. */
    private static int[] dividers(List<String> lines, int start, int end, int length) {
        int[] all = IntStream.range(start, end)
                .filter(line -> DIVIDER.matcher(lines.get(line)).matches() && !ConflictMarkers.divides(lines, line))
                .toArray();
        int[] fitting = Arrays.stream(all)
                .filter(line -> lines.get(line).strip().length() == length)
                .toArray();
        return fitting.length == 1 ? fitting : all;
    }

    private static Patch notWhole(int block) {
        return Patch.flawed(
                "Block " + block
                        + " is not whole. Each block is `<<<<<<< SEARCH`, the old lines, one `=======`, the new lines and `>>>>>>> REPLACE`.");
    }
}
