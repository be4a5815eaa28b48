package dev.tenon.bench.edits;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LazyEditWriterTest {
    private static final String BEFORE = IntStream.range(0, 30)
            .mapToObj(line -> "v" + line + " = " + line + "\n")
            .collect(joining());
    private static final FileChange CHANGE =
            new FileChange("abc", "a.py", BEFORE, BEFORE.replace("v5 = 5\n", "").replace("v20 = 20", "v20 = 0"));

    @Test
    void showsEachChangeWithItsContextAndAMarkerForTheRest() {
        List<String> lines = new LazyEditWriter(CHANGE, 1)
                .write(new Random(1))
                .lines()
                .map(line -> line.contains("...") ? "marker" : line)
                .toList();

        assertThat(lines)
                .containsExactly("marker", "v4 = 4", "v6 = 6", "marker", "v19 = 19", "v20 = 0", "v21 = 21", "marker");
    }

    @Test
    void aMergeIsJudgedAgainstTheCommit() {
        assertThat(CommitEdits.judge(CHANGE, new LazyEditWriter(CHANGE, 3).write(new Random(1))))
                .isEqualTo(CommitEdits.Verdict.RIGHT);
        assertThat(CommitEdits.judge(CHANGE, "v20 = 0")).isEqualTo(CommitEdits.Verdict.WRONG);
        assertThat(CommitEdits.judge(CHANGE, "v20 = 20")).isEqualTo(CommitEdits.Verdict.REFUSED);
    }
}
