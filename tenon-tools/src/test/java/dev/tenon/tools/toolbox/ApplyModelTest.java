package dev.tenon.tools.toolbox;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ApplyModelTest extends ToolboxTestBase {
    private static final String ORIGINAL =
            IntStream.range(0, 700).mapToObj(line -> "call" + line + "();\r\n").collect(joining());
    private static final String MERGED = ORIGINAL.replace("call9();", "call9();\r\nfresh(1);");
    private static final String HOMELESS =
            "path: 'a.js', update: '// ... existing code ...\nfresh(1);\n// ... existing code ...'";

    private final List<String> asked = new ArrayList<>();

    private void modelAnswers(String answer) throws IOException {
        put("a.js", ORIGINAL);
        open(new ToolboxSetup(root, home).applyModel((instruction, code, update) -> {
            asked.add(update);
            return answer;
        }));
    }

    @Test
    void aRefusedEditGoesToTheModelAndKeepsItsLineEnds() throws Exception {
        modelAnswers(MERGED.replace("\r\n", "\n").strip());
        assertThat(succeeds("apply", HOMELESS).summary()).contains("apply model");
        assertThat(get("a.js")).isEqualTo(MERGED);
    }

    @Test
    void anEditThatMergesLocallyGoesToTheModelOnlyIfItIsSmart() throws Exception {
        modelAnswers(MERGED);
        succeeds("apply", "path: 'a.js', update: 'call9();\nfresh(1);\ncall10();'");
        assertThat(asked).isEmpty();

        put("a.js", ORIGINAL);
        succeeds("apply", "path: 'a.js', update: 'call9();\nfresh(1);\ncall10();', smart: true");
        assertThat(asked).hasSize(1);
    }

    static Stream<String> badAnswers() {
        return Stream.of(
                "First I will locate the constant.\n```js\n" + MERGED + "```\n",
                "```js\n" + MERGED + "```",
                MERGED.substring(0, MERGED.indexOf("call25(")),
                MERGED.replace("call699();", ""),
                MERGED.replace("call300();", ""),
                MERGED.replace("call300();", "// ... existing code ..."),
                ORIGINAL,
                "");
    }

    @ParameterizedTest(name = "answer {index}")
    @MethodSource("badAnswers")
    void talkAFenceOrALossNeverReachesTheDisk(String answer) throws Exception {
        modelAnswers(answer);
        assertThat(fails(ErrorCode.AMBIGUOUS, "apply", HOMELESS)).contains("Choice 1", "answer was not used");
        assertThat(get("a.js")).isEqualTo(ORIGINAL);
    }
}
