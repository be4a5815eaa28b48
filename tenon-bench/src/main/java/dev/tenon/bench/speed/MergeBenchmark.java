package dev.tenon.bench.speed;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.Edit;
import dev.tenon.apply.MergeResult;
import dev.tenon.apply.Merger;
import dev.tenon.source.language.Language;
import dev.tenon.source.syntax.SyntaxChecker;
import dev.tenon.source.syntax.SyntaxTree;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A verified merge of three hunks into a Java file, beside one tree-sitter parse of that file. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgs = {"-XX:+UseSerialGC", "-Xms1g"})
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 8, time = 1)
public class MergeBenchmark {
    private static final String MARKER = "    // ... existing code ...\n";
    private static final Language JAVA = Language.named("java");
    private static final int LINES_PER_METHOD = 10;
    private static final List<String> WORDS =
            List.of("order", "price", "stock", "user", "cart", "tax", "item", "route", "batch", "limit", "score");

    @Param({"500", "5000", "50000"})
    public int lines;

    /** With {@code alike}, all methods have the same body, and only their first lines differ. */
    @Param({"varied", "alike"})
    public String shape = "varied";

    private String original = "";
    private String edited = "";
    private Edit edit = new Edit("", "");
    private Edit back = edit;
    private int version;

    @Setup
    public void prepare() {
        int methods = lines / LINES_PER_METHOD;
        List<Integer> changed = List.of(methods / 10, methods / 2, methods - 3);
        original = file(methods, List.of());
        edit = editOf(changed, true);
        back = editOf(changed, false);
        edited = file(methods, changed);
        if (!merged(original, edit).equals(edited) || !merged(edited, back).equals(original)) {
            throw new IllegalStateException("The merges to be timed are not right.");
        }
    }

    /** Merges into a text that is new to Tenon, and lists the result's errors as the tools do. */
    @Benchmark
    public int merge() {
        return SyntaxChecker.problems(merged(unseen(original), edit), JAVA).size();
    }

    /** Merges into a new text, and then into the result. The second merge takes the difference to {@link #merge}. */
    @Benchmark
    public int mergeTwice() {
        return SyntaxChecker.problems(merged(merged(unseen(edited), back), edit), JAVA)
                .size();
    }

    private String unseen(String text) {
        return "package shop" + version++ + ";\n" + text;
    }

    private static String merged(String text, Edit change) {
        return ((MergeResult.Merged) Merger.merge(text, change)).text();
    }

    private Edit editOf(List<Integer> methods, boolean changed) {
        return new Edit(
                "Shop.java",
                methods.stream().map(number -> method(number, changed)).collect(joining(MARKER, MARKER, MARKER)));
    }

    @Benchmark
    public int parse() {
        try (SyntaxTree tree = SyntaxTree.parse(original, JAVA).orElseThrow()) {
            return tree.faults().size();
        }
    }

    private String file(int methods, List<Integer> changed) {
        return IntStream.range(0, methods)
                .mapToObj(number -> method(number, changed.contains(number)))
                .collect(joining("", "class Shop {\n", "}\n"));
    }

    private String method(int number, boolean changed) {
        int seed = shape.equals("alike") ? 0 : number;
        String one = WORDS.get(seed % WORDS.size()) + seed;
        String other = WORDS.get(seed * 7 % WORDS.size()) + "Of" + seed % 37;
        return """
                    /** Adds up the %2$s of each entry. */
                    int total%1$d(List<Entry> entries, int limit) {
                        int %2$s = 0;
                        for (Entry entry : entries) {
                            %2$s += %4$s;
                        }
                %5$s        log.debug("%3$s is {}", %2$s);
                        return Math.min(%2$s, limit);
                    }

                """.formatted(
                        number,
                        one,
                        other,
                        changed ? "Math.abs(entry." + other + "())" : "entry." + other + "()",
                        changed ? "        audit.record(" + one + ");\n" : "");
    }
}
