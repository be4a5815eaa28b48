package dev.tenon.apply.internal.patch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads SEARCH/REPLACE blocks. A line with a file's name may stand before a block. */
final class BlockReader {
    private static final Pattern DIVIDER = Pattern.compile("\\s*={5,9}\\s*");
    private static final Pattern REPLACE = Pattern.compile("\\s*(?:>{5,9}|\\+{5,9}) ?REPLACE\\s*");
    private static final Pattern FILE_NAME = Pattern.compile("[\\w@./\\\\-]*[\\w-][./][\\w-]+");

    private BlockReader() {}

    static Patch read(List<String> lines) {
        Map<String, FilePatch> files = new LinkedHashMap<>();
        String path = "";
        for (int at = 0, block = 1; at < lines.size(); at++) {
            if (FILE_NAME.matcher(lines.get(at).strip()).matches()) {
                path = lines.get(at).strip();
            } else if (Format.SEARCH.matcher(lines.get(at)).matches()) {
                int end = at + 1;
                while (end < lines.size()
                        && !REPLACE.matcher(lines.get(end)).matches()
                        && !Format.SEARCH.matcher(lines.get(end)).matches()) {
                    end++;
                }
                int[] dividers = IntStream.range(at, end)
                        .filter(line -> DIVIDER.matcher(lines.get(line)).matches())
                        .toArray();
                if (end == lines.size() || !REPLACE.matcher(lines.get(end)).matches() || dividers.length != 1) {
                    return Patch.flawed(
                            "Block " + block
                                    + " is not whole. Each block is `<<<<<<< SEARCH`, the old lines, one `=======`, the new lines and `>>>>>>> REPLACE`.");
                }
                files.computeIfAbsent(path, name -> new FilePatch(name, FilePatch.Action.UPDATE))
                        .hunks()
                        .add(PatchHunk.replacing(
                                lines.subList(at + 1, dividers[0]), lines.subList(dividers[0] + 1, end)));
                at = end;
                block++;
            }
        }
        return new Patch(List.copyOf(files.values()), Optional.empty());
    }
}
