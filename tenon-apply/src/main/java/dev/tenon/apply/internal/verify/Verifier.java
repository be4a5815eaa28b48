package dev.tenon.apply.internal.verify;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.internal.snippet.ElisionMarkers;
import dev.tenon.apply.internal.snippet.InlineMarkers;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.language.Layout;
import dev.tenon.source.syntax.SyntaxChecker;
import dev.tenon.source.text.Lines;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks new texts of one file. Only faults that the file did not have count. */
public final class Verifier {
    private static final int LINES_SHOWN = 5;

    private final IndexedFile file;
    private @Nullable List<SyntaxChecker.Problem> oldProblems;

    public Verifier(IndexedFile file) {
        this.file = file;
    }

    /** Returns what is wrong with a draft, if anything. */
    public Optional<Refusal> check(MergedText draft) {
        Lines merged = Lines.of(draft.text());
        int[] written =
                draft.writtenLines().filter(line -> line < merged.size()).toArray();
        return leftoverMarker(merged, written)
                .or(() -> DuplicateDefinitions.find(file, merged, written))
                .or(() -> newSyntaxError(merged, written));
    }

    private Optional<Refusal> leftoverMarker(Lines merged, int[] written) {
        return Arrays.stream(written)
                .mapToObj(merged::get)
                .filter(line ->
                        ElisionMarkers.judge(line) == ElisionMarkers.Verdict.YES || InlineMarkers.hasSureOne(line))
                .filter(line -> file.keyIdOf(line) < 0)
                .findFirst()
                .map(
                        line -> unsound(
                                "The marker in " + Refusal.quote(line)
                                        + " would be written into the file. Write that code out, or put the marker on a line of its own between unchanged lines. If it is meant as text, use edit."));
    }

    private Optional<Refusal> newSyntaxError(Lines merged, int[] written) {
        List<SyntaxChecker.Problem> problems = SyntaxChecker.problems(
                merged.text(), file.language(), file.lines().text());
        if (problems.isEmpty()) {
            return Optional.empty();
        }
        if (oldProblems == null) {
            oldProblems = SyntaxChecker.problems(file.lines().text(), file.language());
        }
        Map<String, Integer> old = new HashMap<>();
        oldProblems.forEach(problem -> old.merge(signature(problem, file.lines()), 1, Integer::sum));
        List<SyntaxChecker.Problem> added = problems.stream()
                .filter(problem -> old.merge(signature(problem, merged), -1, Integer::sum) < 0)
                .toList();
        // A grammar that already stumbles in this file will stumble again, so there only brackets are trusted.
        boolean damaged = oldProblems.isEmpty() || Math.abs(balance(merged)) > Math.abs(balance(file.lines()));
        if (!damaged) {
            return Optional.empty();
        }
        SyntaxChecker.Problem problem = (added.isEmpty() ? problems : added).get(0);
        int line = Arrays.stream(written)
                .filter(at -> at >= problem.first() && at <= problem.last())
                .findFirst()
                .orElse(problem.first());
        return Optional.of(
                unsound(
                        "The merged file would have " + problem.what() + " near its line " + (line + 1) + ":\n"
                                + excerpt(merged, line)
                                + "Check that the edit closes what it opens, and show the unchanged lines on both sides of each change."));
    }

    private int balance(Lines lines) {
        Layout layout = Layout.of(lines, file.language());
        return IntStream.range(0, lines.size()).map(layout::balance).sum();
    }

    private static String signature(SyntaxChecker.Problem problem, Lines lines) {
        return problem.first() < lines.size() ? lines.get(problem.first()).strip() : "";
    }

    private static String excerpt(Lines lines, int around) {
        return IntStream.range(
                        Math.max(0, around - LINES_SHOWN / 2), Math.min(lines.size(), around + LINES_SHOWN / 2 + 1))
                .mapToObj(line -> Refusal.numbered(line, lines.get(line)))
                .collect(joining());
    }

    private static Refusal unsound(String message) {
        return new Refusal(Refusal.Kind.UNSOUND, message);
    }
}
