package dev.tenon.bench.edits;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.text.Lines;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LazyEditWriterTest {
    private static final String BEFORE = IntStream.range(0, 30)
            .mapToObj(line -> "v" + line + " = " + line + "\n")
            .collect(joining());
    private static final FileChange CHANGE = new FileChange(
            "abc", "", "a.py", BEFORE, BEFORE.replace("v5 = 5\n", "").replace("v20 = 20", "v20 = 0"));
    private static final GeneratedEdit EDIT =
            EditStyle.THREE_LINES.write(CHANGE, 1).orElseThrow();

    @Test
    void showsEachChangeWithItsContextAndAMarkerForTheRest() {
        assertThat(EDIT.update()
                        .lines()
                        .map(line -> line.contains("...") ? "marker" : line.replaceAll(" = .*", ""))
                        .filter(line -> !line.isEmpty()))
                .containsExactly(
                        "marker", "v2", "v3", "v4", "v6", "v7", "v8", "marker", "v17", "v18", "v19", "v20", "v21",
                        "v22", "v23", "marker");
    }

    @Test
    void aMergeIsJudgedAgainstTheCommit() {
        Refusal question = new Refusal(Refusal.Kind.AMBIGUOUS, "Which?", List.of(draft(BEFORE), draft(CHANGE.after())));

        assertThat(Verdict.of(EDIT, draft(CHANGE.after() + "\n"))).isEqualTo(Verdict.RIGHT);
        assertThat(Verdict.of(EDIT, question)).isEqualTo(Verdict.OFFERED);
        assertThat(Verdict.of(EDIT, Refusal.UNCHANGED)).isEqualTo(Verdict.REFUSED);
        assertThat(Verdict.of(EDIT, draft(BEFORE))).isEqualTo(Verdict.WRONG);
        assertThat(Verdict.of(EDIT, draft(CHANGE.after().replace("v9 = 9\n", ""))))
                .isEqualTo(Verdict.LOSSY);
    }

    private static MergedText draft(String text) {
        return MergedText.of(Lines.of(BEFORE), text);
    }
}
