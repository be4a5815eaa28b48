package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ReplacingTest extends ToolboxTestBase {
    private String edited(String text, String arguments) throws Exception {
        put("a.txt", text);
        succeeds("edit", "path: 'a.txt', " + arguments);
        return get("a.txt");
    }

    @Test
    void aTolerantMatchFromTheFirstWordOnIndentsAsAnExactOneWould() throws Exception {
        String addLine = "oldText: 'k: \"v\"', newText: 'k: \"w\"\n    j: 1'";
        assertThat(edited("a:\n    k: 'v'\n", addLine)).isEqualTo("a:\n    k: \"w\"\n    j: 1\n");
        assertThat(edited("a:\n\tk: 'v'\n", addLine)).isEqualTo("a:\n\tk: \"w\"\n\tj: 1\n");
        assertThat(edited(
                        "f:\n\tif a:\n\t\tb()\n",
                        "oldText: 'if a:\n        b()', newText: 'if c:\n        b()\n    d()'"))
                .isEqualTo("f:\n\tif c:\n\t\tb()\n\td()\n");
    }

    @Test
    void aBlockThatWasMovedToTheMarginIsMovedBack() throws Exception {
        assertThat(edited("f:\n  if a:\n    b()\n", "oldText: 'if a:\n  b()', newText: 'if a:\n  b()\nd()'"))
                .isEqualTo("f:\n  if a:\n    b()\n  d()\n");
    }

    @Test
    void aTolerantMatchAddsNoFinalLineEnd() throws Exception {
        assertThat(edited("a\r\nb", "oldText: 'a\nb\n', newText: 'a\nc\n'")).isEqualTo("a\r\nc");
    }

    @Test
    void aLineFeedStandsForAWholeLineEndOfAnyKind() throws Exception {
        assertThat(edited("a\r\nb\r\nc\r\n", "oldText: '\nb', newText: ''")).isEqualTo("a\r\nc\r\n");
        assertThat(edited("a\r\nb\r\nc\r\n", "oldText: '\nb', newText: ' b'")).isEqualTo("a b\r\nc\r\n");
        assertThat(edited("a\rb\rc\r", "oldText: 'a\nb', newText: 'x\ny'")).isEqualTo("x\ry\rc\r");
        assertThat(edited("a\r\nb\r\nc\na\nb\n", "oldText: 'a\nb', newText: 'X', replaceAll: true"))
                .isEqualTo("X\r\nc\nX\n");
    }

    @Test
    void anEditOfNothingButLineEndsConvertsThem() throws Exception {
        String toLf = "oldText: '\r\n', newText: '\n', replaceAll: true";
        assertThat(edited("a\r\nb\nc", "oldText: '\n', newText: '\r\n', replaceAll: true"))
                .isEqualTo("a\r\nb\r\nc");
        assertThat(edited("a\r\nb\r\n", "oldText: '\r', newText: '', replaceAll: true"))
                .isEqualTo("a\nb\n");
        assertThat(edited("a\r\nb\r\n", toLf)).isEqualTo("a\nb\n");
        assertThat(fails(ErrorCode.UNCHANGED, "edit", "path: 'a.txt', " + toLf)).contains("line ends");
    }

    @Test
    void writeSaysThatItKeepsLineEnds() throws Exception {
        put("a.txt", "a\r\nb\r\n");
        assertThat(fails(ErrorCode.UNCHANGED, "write", "path: 'a.txt', content: 'a\nb\n'"))
                .contains("line ends", "replaceAll");
    }

    @Test
    void newTextThatIsInTheFileByChanceIsNotTakenForTheEdit() throws Exception {
        put("a.py", "a = 10\ndef f():\n    return 1\ndef g():\n    return 2\n");
        fails(ErrorCode.NOT_FOUND, "edit", "path: 'a.py', oldText: 'a = 3', newText: 'a = 1'");
        put("b.py", "x = 1\nreturn None\n");
        fails(ErrorCode.NOT_FOUND, "edit", "path: 'b.py', oldText: 'retry()', newText: 'return None'");
        fails(ErrorCode.NOT_FOUND, "edit", "path: 'a.py', oldText: 'return 3', newText: 'return 1'");
    }

    @Test
    @Timeout(10)
    void aRepetitiveLineIsSearchedInLinearTime() throws Exception {
        put("a.js", "x".repeat(2_000_000) + "\n");
        fails(ErrorCode.NOT_FOUND, "edit", "path: 'a.js', oldText: '" + "x".repeat(50_000) + "y', newText: 'z'");
    }

    @Test
    void writeRefusesThePathOfAFolder() throws Exception {
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "write", "path: 'd/', content: 'x'"))
                .contains("folder");
        assertThat(filesInWorkspace()).isEmpty();
    }
}
