package dev.tenon.apply;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.apply.internal.MergeEngine;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the cases under {@code golden/}. A case is {@code ## name}, then {@code -- file NAME}, {@code -- edit INSTRUCTION}
 * and one of {@code -- merged}, {@code -- offered} and {@code -- refused REASON}, each followed by its lines. An offered
 * text may be merged or be one of the choices. The lines of a refusal are parts of its message.
 */
class GoldenCasesTest {
    private static final Pattern CASE = Pattern.compile(
            "(?ms)^## (.*?)\n-- file (\\S+)\n(.*?)^-- edit ?(.*?)\n(.*?)^-- (merged|offered|refused \\w+)\n(.*?)\n?(?=^## [^\n]*\n-- file|\\z)");

    @TestFactory
    Stream<DynamicTest> eachCaseHoldsUnderEachLineEnding() throws Exception {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> files = Files.list(
                Path.of(requireNonNull(getClass().getResource("golden")).toURI()))) {
            for (Path file : files.sorted().toList()) {
                String text = Files.readString(file);
                List<MatchResult> cases = CASE.matcher(text).results().toList();
                assertThat(cases).as(file.toString()).hasSize((int)
                        text.lines().filter(line -> line.startsWith("-- file ")).count());
                for (MatchResult found : cases) {
                    tests.add(DynamicTest.dynamicTest(
                            found.group(1), () -> List.of("\n", "\r\n").forEach(ending -> check(found, ending))));
                }
            }
        }
        return tests.stream();
    }

    private static void check(MatchResult found, String ending) {
        MergeResult result = Merger.merge(
                found.group(3).replace("\n", ending), new Edit(found.group(2), found.group(5), found.group(4)));
        String expected = found.group(7).stripTrailing() + "\n";
        if (found.group(6).equals("merged")) {
            assertThat(result instanceof MergeResult.Merged merged ? merged.text() : result.toString())
                    .as(found.group(1))
                    .isEqualTo(expected.replace("\n", ending));
        } else if (found.group(6).equals("offered")) {
            Outcome outcome = MergeEngine.merge(
                    found.group(2), found.group(3).replace("\n", ending), found.group(5), found.group(4));
            assertThat(outcome instanceof Refusal question ? question.choices() : List.of((MergedText) outcome))
                    .as(found.group(1))
                    .extracting(MergedText::text)
                    .contains(expected.replace("\n", ending));
        } else {
            assertThat(result).as(found.group(1)).isInstanceOfSatisfying(MergeResult.Refused.class, refused -> {
                assertThat("refused " + refused.reason())
                        .as(found.group(1) + ": " + refused.message())
                        .isEqualTo(found.group(6));
                assertThat(refused.message()).contains(expected.lines().toList());
            });
        }
    }
}
