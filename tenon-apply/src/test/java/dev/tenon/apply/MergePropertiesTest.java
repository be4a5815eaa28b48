package dev.tenon.apply;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.apply.diff.UnifiedDiff;
import dev.tenon.apply.internal.MergeEngine;
import dev.tenon.apply.internal.Splice;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Assertions;

class MergePropertiesTest {
    /** Only there to turn a hang into a failure; a merge of these sizes takes milliseconds. */
    private static final Duration FOREVER = Duration.ofMinutes(1);

    private static final String MARKER = "// ... existing code ...";
    private static final List<String> PATHS =
            List.of("a.js", "a.py", "a.java", "a.lua", "a.yaml", "a.md", "a.html", "a.css", "a.rs", "a.json", "a");
    private static final List<String> INSTRUCTIONS =
            List.of("", "Add g after f.", "Remove f.", "Rename f to g.", "Move f to the end.");
    private static final List<String> SOUP = List.of(
            "",
            "",
            "{",
            "}",
            "});",
            "end",
            "else:",
            "f(",
            ")",
            "function f() {",
            "function g(a) {",
            "def f():",
            "def g(self):",
            "class C:",
            "class C {",
            "return x",
            "x = 1",
            "x = 2;",
            "key: 1",
            "import a",
            "@note",
            "/**",
            "* doc",
            "*/",
            "\"\"\"",
            "`",
            "// c",
            "# c",
            "## h",
            "<b>",
            "</b>",
            "try:",
            "if (x) {",
            "} else {",
            "\uD83E",
            "\u3000",
            "森林",
            "\r");
    private static final List<String> SYNTAX = List.of(
            MARKER,
            MARKER,
            MARKER,
            "...",
            "# ...",
            "// f removed",
            "f(/* ... existing ... */)",
            "{ ... }",
            "+x = 3",
            "-x = 1",
            "-}",
            "+",
            "@@",
            "@@ -1,0 +1 @@",
            "--- a",
            "+++ b",
            "<<<<<<< SEARCH",
            "=======",
            ">>>>>>> REPLACE",
            "*** Begin Patch",
            "*** Update File: a",
            "*** End Patch",
            "```");

    @Property(seed = "11", tries = 4000, shrinking = ShrinkingMode.OFF)
    void noInputMakesTheEngineThrowOrHang(@ForAll("seeds") long seed) {
        Random random = new Random(seed);
        List<String> file = Stream.generate(() -> line(random, SOUP))
                .limit(random.nextInt(25))
                .toList();
        List<String> edit = new ArrayList<>();
        for (int parts = random.nextInt(8); parts > 0; parts--) {
            int from = random.nextInt(file.size() + 1);
            edit.addAll(
                    random.nextBoolean()
                            ? file.subList(from, Math.min(file.size(), from + random.nextInt(6)))
                            : List.of(line(random, SOUP)));
            edit.addAll(random.nextBoolean() ? List.of(pick(random, SYNTAX)) : List.of());
        }
        String path = pick(random, PATHS);
        String original = String.join("\n", file);
        String update = String.join("\n", edit);
        String other = line(random, SOUP) + "\n" + line(random, SYNTAX);
        String instruction = pick(random, INSTRUCTIONS);

        List<Outcome> outcomes = Assertions.assertTimeoutPreemptively(
                FOREVER,
                () -> List.of(
                        MergeEngine.merge(path, original, update, instruction),
                        MergeEngine.replace(path, original, update, other, seed % 2 == 0),
                        MergeEngine.overwrite(path, original, update),
                        MergeEngine.splice(path, original, update, Splice::append),
                        MergeEngine.checkModelMerge(path, original, other, "", update)));

        assertThat(outcomes)
                .allMatch(outcome -> !(outcome instanceof Refusal refusal)
                        || !refusal.message().isBlank());
    }

    @Property(seed = "12", tries = 600, shrinking = ShrinkingMode.OFF)
    void aMergeChangesNoLineOutsideItsHunks(@ForAll("seeds") long seed) {
        Random random = new Random(seed);
        List<String> lines = program(random);
        List<String> ends = lines.stream()
                .map(line -> pick(random, List.of("\n", "\r\n", " \n")))
                .toList();
        int[] changeable = IntStream.range(3, lines.size() - 3)
                .filter(at -> lines.get(at).startsWith("  "))
                .toArray();
        int at = changeable[random.nextInt(changeable.length)];
        List<String> replacement = pick(
                random, List.of(List.of(), List.of("  fresh();"), List.of(lines.get(at), "  if (fresh) { stop(); }")));
        String update = Stream.of(
                        List.of(MARKER),
                        lines.subList(at - 3, at),
                        replacement,
                        lines.subList(at + 1, at + 4),
                        List.of(MARKER))
                .flatMap(List::stream)
                .collect(joining("\n"));
        BiFunction<Integer, Integer, String> text = (from, to) -> IntStream.range(from, to)
                .mapToObj(line -> lines.get(line) + ends.get(line))
                .collect(joining());

        MergeResult result = Merger.merge(text.apply(0, lines.size()), new Edit("a.js", update));

        assertThat(result).isInstanceOfSatisfying(MergeResult.Merged.class, merged -> {
            assertThat(merged.text()).startsWith(text.apply(0, at)).endsWith(text.apply(at + 1, lines.size()));
            assertThat(merged.text().lines().skip(at).limit(replacement.size()).map(String::stripTrailing))
                    .containsExactlyElementsOf(replacement);
            assertThat(merged.text().lines()).hasSize(lines.size() - 1 + replacement.size());
        });
    }

    @Property(seed = "14", tries = 1500, shrinking = ShrinkingMode.OFF)
    void anEditThatOnlyAddsRowsRemovesNoLineWhateverItsInstruction(@ForAll("seeds") long seed) {
        Random random = new Random(seed);
        List<String> lines = program(random);
        List<String> edit = new ArrayList<>(List.of(MARKER));
        for (int at = random.nextInt(12); at < lines.size(); at += 8 + random.nextInt(25)) {
            boolean inside = at > 0
                    && (lines.get(at - 1).startsWith("  ") || lines.get(at - 1).endsWith("{"));
            edit.addAll(lines.subList(Math.max(0, at - random.nextInt(3)), at));
            edit.addAll(
                    inside
                            ? pick(
                                    random,
                                    List.of(
                                            List.of("  log" + at + "();"),
                                            List.of("  if (late) {", "    return " + at + ";", "  }")))
                            : pick(
                                    random,
                                    List.of(
                                            List.of("const limit" + at + " = 1;"),
                                            List.of("function extra" + at + "() {", "  return 1;", "}"))));
            edit.addAll(lines.subList(at, Math.min(lines.size(), at + random.nextInt(3))));
            edit.add(MARKER);
        }
        String instruction = pick(
                        random,
                        List.of(
                                "",
                                "Add a check",
                                "Remove task%d",
                                "Do not remove task%d",
                                "task%d was merged; inline it",
                                "Replace task%d",
                                "Rename task%d to extra",
                                "Delete everything in task%d",
                                "Move task%d to the end"))
                .formatted(random.nextInt(6));

        MergeResult result =
                Merger.merge(String.join("\n", lines), new Edit("a.js", String.join("\n", edit), instruction));

        if (result instanceof MergeResult.Merged merged) {
            assertThat(merged.text().lines())
                    .as(instruction + "\n" + String.join("\n", edit))
                    .containsSubsequence(
                            lines.stream().filter(line -> !line.isEmpty()).toList());
        }
    }

    @Property(seed = "13", tries = 500, shrinking = ShrinkingMode.OFF)
    void theDiffOfTwoTextsTurnsOneIntoTheOther(@ForAll("seeds") long seed) {
        Random random = new Random(seed);
        List<String> before = IntStream.range(0, 1 + random.nextInt(seed % 50 == 0 ? 3000 : 30))
                .mapToObj(line -> "line " + line)
                .toList();
        List<String> after = new ArrayList<>(before);
        after.add(random.nextInt(after.size()), "first change");
        for (int changes = random.nextInt(6); changes > 0; changes--) {
            after.set(random.nextInt(after.size()), "change " + changes);
        }
        String original = String.join("\n", before) + "\n";
        String expected = String.join("\n", after) + "\n";

        assertThat(Merger.merge(
                        original,
                        new Edit(
                                "a.txt",
                                UnifiedDiff.of("a.txt", original, expected).text())))
                .isEqualTo(new MergeResult.Merged(expected, List.of()));
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    /** Functions of mostly distinct statements, with some that every function has. */
    private static List<String> program(Random random) {
        List<String> lines = new ArrayList<>();
        for (int function = 0; function < 6; function++) {
            lines.add("function task" + function + "(input) {");
            for (int statement = 2 + random.nextInt(5); statement > 0; statement--) {
                lines.add(statement == 3 ? "  check(input);" : "  step" + lines.size() + "(input);");
            }
            lines.addAll(List.of("}", ""));
        }
        return lines;
    }

    private static String line(Random random, List<String> texts) {
        return pick(random, List.of("", "", "  ", "    ", "\t")) + pick(random, texts);
    }

    private static <T> T pick(Random random, List<T> among) {
        return among.get(random.nextInt(among.size()));
    }
}
