package dev.tenon.apply.internal.patch.read;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.internal.patch.Format;
import dev.tenon.source.text.Indent;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Takes a diff or an envelope out of the fences, talk and commit messages around it. */
final class PatchExtractor {
    private final Lines edit;
    private final List<String> kept = new ArrayList<>();
    private final boolean plainEnds;

    private PatchExtractor(Lines edit, PatchStart opening) {
        this.edit = edit;
        plainEnds = edit.ending(opening.line()).equals("\n");
    }

    /** Returns the patch's own lines. An added line keeps its CR where the patch itself has none. */
    static List<String> remove(Lines edit, PatchStart opening) {
        PatchExtractor wrapping = new PatchExtractor(edit, opening);
        if (opening.format() == Format.ENVELOPE && edit.get(opening.line()).startsWith("*** Begin Patch")) {
            wrapping.keep(opening.line(), edit.size());
        } else {
            wrapping.keepBlocks(opening.line());
        }
        return wrapping.kept;
    }

    /** Returns a diff that is indented as a whole without that indentation, and any other edit as it is. */
    static Lines dedent(Lines edit) {
        String first = edit.stream().filter(line -> !line.isBlank()).findFirst().orElse("");
        String indent = first.substring(0, Indent.length(first));
        boolean indented = !indent.isEmpty()
                && Stream.of("--- ", "diff --git ", "@@ -", "*** Begin Patch")
                        .anyMatch(start -> first.startsWith(start, indent.length()))
                && edit.stream().allMatch(line -> line.isBlank() || line.startsWith(indent));
        return !indented
                ? edit
                : Lines.of(edit.stream()
                        .map(line -> line.substring(Math.min(line.length(), indent.length())) + "\n")
                        .collect(joining()));
    }

    private void keepBlocks(int first) {
        int outside = 0;
        int start = first;
        while (start < edit.size()) {
            String fence = "";
            for (String line : edit.subList(outside, start)) {
                fence = fence.isEmpty()
                        ? SurroundingProse.fenceOf(line)
                        : line.strip().equals(fence) ? "" : fence;
            }
            int end = fence.isEmpty() ? edit.size() : closer(start, fence);
            if (PatchStart.at(edit, start).isEmpty()) {
                kept.add("@@");
            } else if (PatchStart.isHunkHeader(edit.get(start))) {
                nameFile(edit.subList(outside, start));
            }
            keep(start, end);
            outside = end + 1;
            start = outside;
            while (start < edit.size() && !resumes(start)) {
                start++;
            }
        }
    }

    private boolean resumes(int line) {
        return PatchStart.at(edit, line).isPresent() || edit.get(line - 1).matches("[`~]{3,}(?:diff|patch)\\s*");
    }

    /** Hunks without a file header belong to the file that is named above them. */
    private void nameFile(List<String> talk) {
        talk.stream()
                .flatMap(line -> SurroundingProse.fileName(line).filter(SurroundingProse::isPath).stream())
                .reduce((earlier, later) -> later)
                .ifPresent(name -> kept.addAll(List.of("--- a/" + name, "+++ b/" + name)));
    }

    /** Context lines that have lost their space can be fences too, so those pair up. */
    private int closer(int start, String fence) {
        boolean inner = false;
        for (int at = start; at < edit.size(); at++) {
            boolean closes = edit.get(at).stripTrailing().equals(fence);
            if (closes && !inner) {
                return at;
            }
            inner = !closes && (inner || SurroundingProse.fenceOf(edit.get(at)).equals(fence));
        }
        return edit.size();
    }

    private void keep(int from, int to) {
        boolean inMessage = false;
        boolean git = edit.get(from).startsWith("diff --git ");
        for (int at = from; at < to; at++) {
            String line = edit.get(at);
            boolean signature =
                    line.equals("-- ") && at + 1 < to && edit.get(at + 1).matches("\\d+\\.\\d+.*");
            inMessage = (inMessage && !line.startsWith("diff --git "))
                    || (git && (signature || SurroundingProse.startsCommit(line)));
            if (!inMessage) {
                boolean added = line.startsWith("+") && !line.startsWith("+++ ");
                kept.add(plainEnds && added && edit.ending(at).equals("\r\n") ? line + "\r" : line);
            }
        }
    }
}
