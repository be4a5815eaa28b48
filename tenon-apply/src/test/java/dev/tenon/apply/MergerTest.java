package dev.tenon.apply;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MergerTest {
    private static final String MARKER = "// ... existing code ...\n";

    @Test
    void untouchedLinesKeepTheirOwnEndingsAndSpaces() {
        String original = "\uFEFFone();  \r\n \t\ntwo();\nlet size = 1;\r\nlast();";

        assertThat(merged(original, "one();\n\ntwo();\nlet size = 2;\nlast();\n"))
                .isEqualTo(original.replace("size = 1", "size = 2"));
    }

    @Test
    void aLineAddedToAFileWithoutAFinalNewlineGetsNone() {
        assertThat(merged("one();\r\ntwo();", MARKER + "two();\nthree();\n")).isEqualTo("one();\r\ntwo();\r\nthree();");
    }

    @Test
    void aChangeInALongFileLeavesAllElseByteForByte() {
        String original = IntStream.rangeClosed(1, 900)
                .mapToObj(line ->
                        line <= 6 ? "import m" + line + " from 'm" + line + "';\n" : "const v" + line + " = 0;\n")
                .collect(joining());

        assertThat(merged(original, MARKER + "const v500 = 1;\n" + MARKER))
                .isEqualTo(original.replace("v500 = 0", "v500 = 1"));
    }

    @Test
    void oneFunctionWithoutMarkersIsNotTheWholeFile() {
        String original = IntStream.range(0, 12)
                .mapToObj(number -> "function f" + number + "() {\n  return " + number + ";\n}\n")
                .collect(joining("\n"));

        assertThat(merged(original, "function f7() {\n  return compute();\n}\n"))
                .isEqualTo(original.replace("return 7", "return compute()"));
    }

    @Test
    void aNameThatLosesItsDeclarationIsPointedOut() {
        String original = "start();\nconst size = 1;\nprepare();\nshow(size);\n";

        assertThat(Merger.merge(original, new Edit("a.js", "start();\nprepare();\n" + MARKER)))
                .isInstanceOfSatisfying(
                        MergeResult.Merged.class,
                        merged -> assertThat(merged.notes())
                                .containsExactly(
                                        "The declaration of `size` is gone, but `show(size);` still has that name."));
    }

    @Test
    void noBreakSpacesFromAWebPageDoNotReachTheFile() {
        assertThat(merged("if (a) {\n  one();\n}\n", "if\u00A0(a)\u00A0{\n\u00A0\u00A0two();\n}\n"))
                .isEqualTo("if (a) {\n  two();\n}\n");
    }

    @Test
    void aTextOverTheLimitIsRefused() {
        assertThat(Merger.merge("x".repeat((32 << 20) + 1), new Edit("a.js", "y")))
                .isInstanceOfSatisfying(
                        MergeResult.Refused.class,
                        refused -> assertThat(refused.reason()).isEqualTo(MergeResult.Reason.TOO_LARGE));
    }

    private static String merged(String original, String update) {
        MergeResult result = Merger.merge(original, new Edit("a.js", update));
        return result instanceof MergeResult.Merged merged ? merged.text() : result.toString();
    }

    @Test
    void aMethodThatSeveralClassesHaveIsNotPutOverOneOfThemOnAGuess() {
        String original = Stream.of("Circle", "Square")
                        .map(name -> "class " + name + " {\n  draw() {\n    return paint(this." + name.charAt(0)
                                + ");\n  }\n}\n")
                        .collect(joining("\n"))
                + "\nclass Dot {\n}\n";

        MergeResult result = Merger.merge(
                original, new Edit("a.js", MARKER + "  draw() {\n    return paint(this.C, 0);\n  }\n" + MARKER));

        assertThat(result).isInstanceOf(MergeResult.Refused.class);
    }
}
