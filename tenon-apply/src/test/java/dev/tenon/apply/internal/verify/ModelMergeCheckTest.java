package dev.tenon.apply.internal.verify;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Lines;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelMergeCheckTest {
    private static final String REST = "# ... existing code ...\n";
    private static final String FLAT = "a = 1\nb = 2\nc = 3\nd = 4\ne = 5\nf = 6\n";
    private static final String ONE = "def one():\n    load()\n    check()\n    save()\n";
    private static final String TWO = "def two():\n    send()\n";
    private static final String THREE = "def three():\n    stop()\n";

    @Test
    void whatAMarkerCoversStays() {
        String original =
                IntStream.range(0, 30).mapToObj(n -> "v" + n + " = " + n + "\n").collect(joining());
        String top = "v0 = 100\nv1 = 1\n";
        String bottom = "v28 = 28\nv29 = 99\n";

        assertThat(fault(original, top + REST + bottom, top + bottom)).contains("does not remove", "v2 = 2");
        assertThat(fault(original, top + bottom, top + bottom)).isEmpty();
    }

    @Test
    void aChangedLineDoesNotEatItsNeighbours() {
        String update = REST + "b = 22\n" + REST;
        assertThat(fault(FLAT, update, "a = 1\nb = 22\nf = 6\n")).contains("does not remove");
        assertThat(fault(FLAT, REST + "z = 9\n" + REST, FLAT.replace("c = 3", "z = 9")))
                .contains("c = 3");
        assertThat(fault(FLAT, update, FLAT.replace("b = 2", "b = 22"))).isEmpty();
    }

    @Test
    void aNewBodyReplacesTheOldOneUnlessAMarkerIsInIt() {
        String shorter = "def one():\n    pass\n";
        assertThat(fault(ONE + TWO, shorter + REST, shorter + TWO)).isEmpty();
        assertThat(fault(ONE + TWO, shorter + "    " + REST, shorter + TWO)).contains("load()");
    }

    @Test
    void aDeletionPassesIfTheEditOrItsInstructionAsksForIt() {
        String original = ONE + TWO + THREE;
        String vague = "def one():\n" + REST + "def three():\n" + REST;

        assertThat(fault(original, REST + "    save()\ndef three():\n" + REST, ONE + THREE))
                .isEmpty();
        assertThat(fault(original, vague, ONE + THREE, "Remove two")).isEmpty();
        assertThat(fault(original, vague, ONE + THREE, "Remove the unused import"))
                .contains("def two");
        assertThat(fault(original, REST + "-    check()\n" + REST, original.replace("    check()\n", "")))
                .isEmpty();
    }

    @Test
    void aMovePassesIfTheEditOrItsInstructionAsksForIt() {
        String original = ONE + TWO + THREE;
        String swapped = ONE + THREE + TWO;

        assertThat(fault(original, REST + "def three():\n" + REST + "def two():\n" + REST, swapped))
                .isEmpty();
        assertThat(fault(original, TWO + "def one():\n" + REST, TWO + ONE + THREE))
                .isEmpty();
        assertThat(fault(original, "def one():\n" + REST, swapped, "Sort the functions"))
                .isEmpty();
        assertThat(fault(original, "def one():\n" + REST, swapped)).contains("moves");
    }

    @Test
    void untouchedLinesKeepTheirIndentationAndSpacing() {
        String original = "a:\n  b: x  y\n  c: 2\nd: 1\ne: 1\nf: 1\n";
        String update = REST + "e: 1\nf: 2\n";
        String merged = original.replace("f: 1", "f: 2");

        assertThat(fault(original, update, merged)).isEmpty();
        assertThat(fault(original, update, merged.replace("  c", "c"))).contains("indentation", "c: 2");
        assertThat(fault(original, update, merged.replace("x  y", "x y"))).contains("spacing");
    }

    @Test
    void linesMoveInWhenTheEditWrapsThem() {
        String head = "def one():\n    with lock:\n";
        assertThat(fault(
                        ONE + TWO,
                        head + "        " + REST,
                        head + "        load()\n        check()\n        save()\n" + TWO))
                .isEmpty();
    }

    @Test
    void noLineIsDoubled() {
        String update = REST + "e = 5\nf = 66\n";
        String merged = FLAT.replace("f = 6", "f = 66");

        assertThat(fault(FLAT, update, merged.replace("b = 2\n", "b = 2\nb = 2\n")))
                .contains("repeats");
        assertThat(fault(FLAT, update, merged.replace("e = 5\n", "e = 5\ne = 5\n")))
                .contains("repeats");
        assertThat(fault(FLAT, REST + "f = 6\na = 1\n", FLAT + "a = 1\n")).isEmpty();
    }

    @Test
    void aPatchMustBeCarriedOutEvenIfItMisquotesTheFile() {
        assertThat(fault(FLAT, block("zz = 2\n", "zz = 3\n"), FLAT + "zz = 2\n"))
                .contains("zz = 2");
        assertThat(fault(FLAT, block("b = 2\n", "b = 7\n"), FLAT.replace("b = 2\n", "")))
                .contains("b = 7");
        assertThat(fault(FLAT, block("b = 2\n", "b = 7\n"), FLAT + "b = 7\n")).contains("keeps");
        assertThat(fault(FLAT, block("b = 20\nc = 30\n", "x = 7\n"), FLAT.replace("b = 2\nc = 3", "x = 7")))
                .isEmpty();
        assertThat(fault(FLAT, "@@\n a = 0\n-b = 2\n+x = 7\n", FLAT.replace("b = 2", "x = 7")))
                .isEmpty();
    }

    private static String block(String search, String replace) {
        return "<<<<<<< SEARCH\n" + search + "=======\n" + replace + ">>>>>>> REPLACE\n";
    }

    private static String fault(String original, String update, String answer) {
        return fault(original, update, answer, "");
    }

    private static String fault(String original, String update, String answer, String instruction) {
        return new ModelMergeCheck(
                        new IndexedFile(original, Language.named("javascript")),
                        Lines.of(update),
                        new Instruction(instruction))
                .check(MergedText.of(Lines.of(original), answer))
                .map(Refusal::message)
                .orElse("");
    }
}
