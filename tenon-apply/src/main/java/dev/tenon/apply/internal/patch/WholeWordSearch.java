package dev.tenon.apply.internal.patch;

import java.util.List;
import java.util.Optional;

/** Finds a text inside a line, but never one that starts or ends in the middle of a name or a number. */
final class WholeWordSearch {
    private WholeWordSearch() {}

    /** Returns a one-line block with the rest of its line around it, if its old text is a part of just one line. */
    static Optional<PatchHunk> widen(PatchHunk block, List<String> lines) {
        if (block.before().size() != 1 || block.after().size() != 1) {
            return Optional.empty();
        }
        String old = block.before().get(0);
        String replacement = block.after().get(0);
        List<String> holders =
                lines.stream().filter(line -> line.contains(old)).limit(2).toList();
        if (holders.size() != 1) {
            return Optional.empty();
        }
        String line = holders.get(0);
        int from = line.indexOf(old);
        int to = from + old.length();
        boolean applied = replacement.contains(old) && line.contains(replacement);
        return applied || line.lastIndexOf(old) != from || splitsWord(line, from) || splitsWord(line, to)
                ? Optional.empty()
                : Optional.of(PatchHunk.replacing(
                        holders, List.of(line.substring(0, from) + replacement + line.substring(to))));
    }

    private static boolean splitsWord(String line, int at) {
        return at > 0 && at < line.length() && isInWord(line.charAt(at - 1)) && isInWord(line.charAt(at));
    }

    private static boolean isInWord(char c) {
        return Character.isLetterOrDigit(c) || c == '_' || c == '.';
    }
}
