package dev.tenon.tools.internal.process;

import dev.tenon.base.text.Truncation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts the output of tests and builds down to its failures, with their context, and its summary. */
final class OutputSummary {
    static final int MAX_LENGTH = 2600;

    /** Shorter output is not worth cutting. */
    private static final int MIN_LENGTH = 1200;

    /** Of longer output, only so many characters at each end are looked at. */
    private static final int MAX_READ = 500_000;

    private static final int MIN_ROUTINE_LINES = 8;
    private static final int MAX_LINE_LENGTH = 300;
    private static final int SUMMARY_LINES = 6;
    private static final int LINES_AFTER_FAILURE = 25;
    private static final int LINES_BEFORE_FAILURE = 5;
    private static final int MAX_ALIKE = 3;

    /** The least cost of a line that is near no failure. */
    private static final double UNRELATED = 1e6;

    private static final int MAX_UNRELATED_LENGTH = 400;

    private static final Pattern PASSING = Pattern.compile(
            "\\s*+(?:[✓✔√] .*|(?:--- |\\[ *)?(?:PASS(?:ED)?|OK|ok)\\b.*|=== (?:RUN|PAUSE|CONT) .*|(?:\\S+ )?[.sxX]+ +\\[ *\\d+%]|\\.{10,}.{0,10}"
                    + "|.*\\bPASSED\\b.*|.*[ .:](?:ok|OK|passed|PASS)(?: \\(.{1,20}\\))?|.*Failures: 0, Errors: 0.*Time elapsed.*)");
    private static final Pattern PROGRESS = Pattern.compile(
            "\\s*+(?:\\[INFO] *(?:(?:-|Scanning|Building|Using|Copying|skip non|(?:Re)?[cC]ompiling|Nothing|Changes|Running|T E S T|Results|Total time|Finished|Download).*)?|(?:Download(?:ing|ed)|Progress|Compiling|Checking|Collecting|Fresh) .*|> Task (?!.*FAILED).*|(?:\\S+ )?[.sxXFE]+ +\\[ *\\d+%]"
                    + "|\\[ERROR] *(?:-> \\[Help.*|To see the full.*|Re-run Maven.*|For more information.*|\\[Help \\d.*|See .*dump.*)?)");

    /** Frames of libraries and of the runner, and lines that only decorate. */
    private static final Pattern FILLER = Pattern.compile(
            "[\\s^~_=⎯-]*+|\\s++at .*(?:java\\.base/|org\\.(?:junit|gradle|apache\\.maven)\\.|node_modules|node:internal|/rustc/).*"
                    + "|\\s++\\d++: <?(?:core|std|__rustc|fn\\(\\))\\W.*|(?:created by )?(?:testing|runtime)\\..*|\\s.*/src/(?:testing|runtime)/\\w+\\.go:.*");

    private static final Pattern FAILURE = Pattern.compile(
            "\\b(?:FAIL(?:ED|URES?)?|ERROR|[Ff]ail(?:ed|ure|ing)|[Ee]rror|[Ff]atal|panic(?:ked)?|Traceback|not ok|[Aa]ssert(?:ion)?)\\b"
                    + "|(?:Error|Exception)\\b|^\\s*+(?:[✕×✗●]|\\d++\\)) |^E {3}|^\\S+\\.\\w+:\\d+:\\d+: ");
    private static final Pattern VERDICT = Pattern.compile(
            "\\b\\d+ (?:tests? )?(?:failed|failing|errors?)\\b|BUILD FAIL|^(?:--- )?FAIL|\\berror(?:\\[E\\d+]| TS\\d+|: could not compile)",
            Pattern.MULTILINE);
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private enum Kind {
        PASSING,
        PROGRESS,
        FILLER,
        FAILURE,
        OTHER
    }

    private final List<String> lines;
    private final Kind[] kinds;

    private final long total;

    private OutputSummary(String output) {
        total = output.lines().count();
        lines = (output.length() <= 2 * MAX_READ
                        ? output
                        : output.substring(0, MAX_READ) + "\n" + output.substring(output.length() - MAX_READ))
                .lines()
                .map(line -> Truncation.withEllipsis(
                        line.replaceAll("([-=_⎯ ])\\1{19,}+(?=\\S|$)(?<! )", "$1$1$1"), MAX_LINE_LENGTH))
                .toList();
        kinds = lines.stream().map(OutputSummary::kindOf).toArray(Kind[]::new);
    }

    /**
     * Returns the summary; nothing if the output is short, or is not that of tests or a build, as a file or a diff is not.
     *
     * @param isCut whether it is too long to be shown whole anyway
     */
    static Optional<String> of(String output, boolean failed, boolean isCut) {
        if (output.length() < MIN_LENGTH) {
            return Optional.empty();
        }
        OutputSummary summary = new OutputSummary(output);
        long routine = summary.count(Kind.PASSING) + summary.count(Kind.PROGRESS);
        boolean isRoutine =
                routine >= MIN_ROUTINE_LINES && 4 * routine >= summary.lines.size() - summary.count(Kind.FILLER);
        boolean hasFailed = failed
                && output.length() > MAX_LENGTH
                && summary.count(Kind.FAILURE) > 0
                && (isCut || VERDICT.matcher(output).find());
        return isRoutine || hasFailed ? Optional.of(summary.text()) : Optional.empty();
    }

    private static Kind kindOf(String line) {
        return FILLER.matcher(line).matches()
                ? Kind.FILLER
                : PASSING.matcher(line).matches()
                                && !line.contains("FAIL")
                                && !line.matches(".*\\d failed.*")
                                && !line.startsWith("not ")
                        ? Kind.PASSING
                        : PROGRESS.matcher(line).matches()
                                ? Kind.PROGRESS
                                : FAILURE.matcher(line).find() ? Kind.FAILURE : Kind.OTHER;
    }

    private long count(Kind kind) {
        return Stream.of(kinds).filter(kind::equals).count();
    }

    private String text() {
        double[] costs = costs();
        BitSet kept = new BitSet();
        Map<String, Integer> alike = new HashMap<>();
        boolean isOfTests = count(Kind.PASSING) + count(Kind.FAILURE) > 0;
        int length = 0;
        int printed = 0;
        for (int line : IntStream.range(0, costs.length)
                .filter(at -> costs[at] < Double.MAX_VALUE)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> costs[at]))
                .toList()) {
            printed += costs[line] >= UNRELATED && isOfTests ? lines.get(line).length() : 0;
            if (length + lines.get(line).length() + 3 > MAX_LENGTH || printed > MAX_UNRELATED_LENGTH) {
                break;
            }
            if (alike.merge(NUMBER.matcher(lines.get(line)).replaceAll(""), 1, Integer::sum) <= MAX_ALIKE
                    || costs[line] < 1) {
                kept.set(line);
                length += lines.get(line).length() + 3;
            }
        }
        StringBuilder text = new StringBuilder();
        boolean skipped = false;
        for (int line = 0; line < kinds.length; line++) {
            text.append(!kept.get(line) ? "" : (skipped ? "…\n" : "") + lines.get(line) + "\n");
            skipped = !kept.get(line) && (skipped || kinds[line] != Kind.FILLER);
        }
        return text + "[Left out: " + (total - kept.cardinality()) + " of " + total + " lines"
                + (count(Kind.PASSING) > 0 ? ", such as passing tests." : ".");
    }

    /** Returns for each line how late it is taken. The first failures get their context before later ones are named. */
    private double[] costs() {
        double[] costs = new double[kinds.length];
        // What a test printed is kept if there is room, the latest first.
        Arrays.setAll(costs, line -> kinds[line] == Kind.OTHER ? UNRELATED + kinds.length - line : Double.MAX_VALUE);
        Set<String> seen = new HashSet<>();
        for (int line = 0; line < kinds.length; line++) {
            if (kinds[line] == Kind.FAILURE) {
                boolean isNew = seen.add(NUMBER.matcher(lines.get(line)).replaceAll(""));
                // A line that only names a failed test says less than the assertion, which may come much later.
                double cost = 1
                        + Math.sqrt(seen.size()) * (isNew ? 1 : 4)
                        + (lines.get(line).matches(".*(?:FAILED|[✕×] ).*") ? 6 : 0);
                costs[line] = Math.min(costs[line], cost);
                spread(costs, line, 1, LINES_AFTER_FAILURE, cost);
                spread(costs, line, -1, LINES_BEFORE_FAILURE, cost + 2);
            }
        }
        for (int line = kinds.length - 1, taken = 0; line >= 0 && taken < SUMMARY_LINES; line--) {
            if (kinds[line] == Kind.FAILURE
                    || kinds[line] == Kind.OTHER
                    || (kinds[line] == Kind.PASSING && taken == 0)) {
                costs[line] = 0;
                taken++;
            }
            taken = kinds[line] == Kind.PASSING ? SUMMARY_LINES : taken;
        }
        return costs;
    }

    /** The context of a failure ends at a passing test. */
    private void spread(double[] costs, int from, int step, int count, double cost) {
        for (int line = from + step, taken = 0;
                line >= 0
                        && line < kinds.length
                        && taken < count
                        && (kinds[line] == Kind.OTHER || kinds[line] == Kind.FILLER);
                line += step) {
            if (kinds[line] == Kind.OTHER) {
                costs[line] = Math.min(costs[line], cost + 0.7 * ++taken);
            }
        }
    }
}
