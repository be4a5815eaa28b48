package dev.tenon.apply.internal.verify;

import dev.tenon.apply.diff.LineDiff.Change;
import dev.tenon.source.text.Indent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds a line that a model's answer keeps but indents or spaces in another way, although the edit does not. */
final class Respacing {
    private final KeyedLines original;
    private final KeyedLines answer;
    private final Map<String, List<Integer>> depthsInEdit = new HashMap<>();

    /** How much deeper than in the edit its new lines stand in the answer; a snippet may come without its indentation. */
    private final Set<Integer> offsets = new HashSet<>(Set.of(0));

    Respacing(KeyedLines original, KeyedLines answer, KeyedLines shown) {
        this.original = original;
        this.answer = answer;
        for (int at = 0; at < shown.size(); at++) {
            depthsInEdit
                    .computeIfAbsent(shown.keys().get(at), key -> new ArrayList<>())
                    .add(Indent.width(shown.lines().get(at)));
        }
        for (int at = 0; at < answer.size(); at++) {
            String key = answer.keys().get(at);
            int depth = Indent.width(answer.lines().get(at));
            if (!original.has(key)) {
                depthsInEdit.getOrDefault(key, List.of()).forEach(inEdit -> offsets.add(depth - inEdit));
            }
        }
    }

    /** Returns the first such line, given where the answer differs in more than spacing. */
    Optional<String> find(List<Change> changes) {
        Change before = new Change(0, 0, 0, 0);
        for (int next = 0; next <= changes.size(); next++) {
            int end = next < changes.size() ? changes.get(next).oldFrom() : original.size();
            Optional<String> found = findAfter(before, end);
            if (found.isPresent()) {
                return found;
            }
            before = next < changes.size() ? changes.get(next) : before;
        }
        return Optional.empty();
    }

    private Optional<String> findAfter(Change change, int end) {
        int runShift = 0;
        for (int at = change.oldTo(); at < end; at++) {
            String old = original.lines().get(at);
            String line = answer.lines().get(at - change.oldTo() + change.newTo());
            List<Integer> depths = depthsInEdit.getOrDefault(original.keys().get(at), List.of());
            int shift = Indent.width(line) - Indent.width(old);
            boolean indented = shift == 0
                    || shift == runShift
                    || depths.stream().anyMatch(depth -> offsets.contains(Indent.width(line) - depth))
                    || (at == change.oldTo() && renests(change, old, line));
            // The line before an insertion or a deletion may gain or lose its comma.
            boolean spaced = !depths.isEmpty()
                    || old.strip().equals(line.strip())
                    || (at == end - 1 && withoutSeparator(old).equals(withoutSeparator(line)));
            if (!spaced || (!indented && KeyedLines.hasWord(line))) {
                return Optional.of(old);
            }
            runShift = shift;
        }
        return Optional.empty();
    }

    /** The lines after a change move in if it opens a block around them, and out if it removes one. */
    private boolean renests(Change change, String old, String line) {
        int growth = change.newTo() - change.newFrom() - (change.oldTo() - change.oldFrom());
        return Indent.width(line) > Indent.width(old)
                ? growth > 0 && hasShallower(answer.lines().subList(change.newFrom(), change.newTo()), line)
                : growth < 0 && hasShallower(original.lines().subList(change.oldFrom(), change.oldTo()), old);
    }

    private static boolean hasShallower(List<String> lines, String than) {
        return lines.stream().anyMatch(line -> Indent.width(line) < Indent.width(than));
    }

    private static String withoutSeparator(String line) {
        return line.strip().replaceFirst("[,;]$", "");
    }
}
