package dev.tenon.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are the real output of each runner, for 200 tests that pass and two that fail. */
class OutputSummaryTest {
    @TempDir
    Path folder;

    private String summaryOf(InputStream stream, boolean failed) throws IOException {
        CommandOutput output = new CommandOutput(folder.resolve("output.txt"));
        output.drain(stream);
        output.finish();
        return output.summary(failed);
    }

    private String summaryOf(String text, boolean failed) throws IOException {
        return summaryOf(new ByteArrayInputStream(text.getBytes(UTF_8)), failed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        maven         | expected: <5> but was: <4>;anchor is too deep;Boat.java:23;Tests run: 202
        gradle        | crewCount() FAILED;EngineTest.java:143;202 tests completed, 2 failed
        pytest        | assert 4 == 5;anchor is too deep;boat.py:19;2 failed, 200 passed
        jest          | Expected: 5;Received: 4;anchor is too deep;src/boat.js:19;2 failed, 200 passed
        vitest        | expected 4 to be 5;anchor is too deep;engine.test.js:55;2 failed
        go            | CrewCount() = 4, want 5;anchor is too deep;engine.go:22
        cargo         | left: 4;right: 5;anchor is too deep;200 passed
        go-compile    | engine.go:8:18: cannot use "four";build failed
        maven-compile | Boat.java:[5,21] incompatible types;BUILD FAILURE
        pytest-pass   | 202 passed
        maven-pass    | Tests run: 202;BUILD SUCCESS
        """)
    void keepsFailuresAndTheSummaryAndNamesTheFileWithAll(String name, String needed) throws IOException {
        String summary = summaryOf(getClass().getResourceAsStream(name + ".txt"), !name.endsWith("pass"));

        assertThat(summary)
                .contains(needed.split(";", -1))
                .contains(folder.resolve("output.txt").toString())
                .doesNotContainIgnoringCase("blanket")
                .hasSizeLessThan(3000);
        assertThat(Files.size(folder.resolve("output.txt"))).isGreaterThan(summary.length());
    }

    @ParameterizedTest
    @ValueSource(strings = {"check %d ... ok", "case number %d went well"})
    void findsOneFailureAmongTwoThousandLinesOfAnyRunner(String passing) throws IOException {
        String text = IntStream.range(0, 2000)
                .mapToObj(n -> n == 1100 ? "FAIL knots\n  wanted 4 knots\n  had 3" : passing.formatted(n))
                .collect(joining("\n", "", "\n1 of 2000 went wrong\n"));

        assertThat(summaryOf(text, true))
                .contains("FAIL knots\n  wanted 4 knots\n  had 3", "1 of 2000 went wrong")
                .hasSizeLessThan(3000);
    }

    @Test
    void aFileThatACommandPrintsStaysWhole() throws IOException {
        String source = IntStream.range(0, 100)
                .mapToObj(n -> "if error(" + n + "):\n    raise ValueError(ok)\n")
                .collect(joining());

        assertThat(summaryOf(source, true)).isEqualTo(source);
    }
}
