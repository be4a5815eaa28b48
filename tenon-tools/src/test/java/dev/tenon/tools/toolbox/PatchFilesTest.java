package dev.tenon.tools.toolbox;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PatchFilesTest extends ToolboxTestBase {
    private static final String HUNK = "@@ -1 +1 @@\n-x = 1\n+x = 2\n";
    private static final String CHANGE_A = "diff --git a/a.py b/a.py\n--- a/a.py\n+++ b/a.py\n" + HUNK;
    private static final String BLOCK = "<<<<<<< SEARCH\nx = 1\n=======\nx = 2\n>>>>>>> REPLACE\n";

    @BeforeEach
    void writeFiles() throws IOException {
        put("a.py", "x = 1\n");
        put("b.py", "x = 1\n");
    }

    @Test
    void aPatchForAnotherFileThanThePathIsRefused() throws Exception {
        assertThat(refuses(ErrorCode.INVALID_ARGUMENT, "--- a/b.py\n+++ b/b.py\n" + HUNK))
                .contains("a.py", "b.py");
        applies("--- before.py\n+++ after.py\n" + HUNK);
        succeeds("apply", "path: '.', update: '--- a/b.py\n+++ b/b.py\n" + HUNK + "'");
        assertThat(get("a.py") + get("b.py")).isEqualTo("x = 2\nx = 2\n");
    }

    @Test
    void blocksGoToTheFilesNamedAboveThem() throws Exception {
        put("Makefile", "x = 1\n");
        applies("a.py\n```python\n" + BLOCK + "```\n**b.py**\n```python\n" + BLOCK + "```\nMakefile\n" + BLOCK
                + "new.py\n" + BLOCK.replace("x = 1\n", ""));
        assertThat(get("a.py") + get("b.py") + get("Makefile") + get("new.py")).isEqualTo("x = 2\n".repeat(4));
    }

    @Test
    void aRenameMovesALinkAndNotItsTarget() throws Exception {
        Files.createSymbolicLink(root.resolve("l"), Path.of("a.py"));
        refuses(ErrorCode.INVALID_ARGUMENT, envelope("*** Update File: l\n*** Move to: m\n" + HUNK));
        applies("diff --git a/l b/m\nsimilarity index 100%\nrename from l\nrename to m\n");
        assertThat(filesInWorkspace()).containsExactly("a.py", "b.py", "m");
        assertThat(root.resolve("m")).isSymbolicLink();
    }

    @Test
    void aHardLinkedBinaryFileMovesWithANote() throws Exception {
        Files.createLink(root.resolve("twin"), put("a.bin", "\0\1"));
        assertThat(applies(envelope("*** Update File: a.bin\n*** Move to: b.bin\n")))
                .contains("hard links");
        assertThat(get("b.bin")).isEqualTo("\0\1");
    }

    @Test
    void aCopyStartsFromTheSourceAsItWas() throws Exception {
        applies(CHANGE_A + "diff --git a/a.py b/c.py\ncopy from a.py\ncopy to c.py\n--- a/a.py\n+++ b/c.py\n"
                + HUNK.replace("x = 2", "x = 3"));
        assertThat(get("a.py") + get("c.py")).isEqualTo("x = 2\nx = 3\n");
    }

    @Test
    void everyEnvelopeAndEveryLineOfANewFileLands() throws Exception {
        applies(envelope("*** Add File: c.py\n+a = 1\n\n+b = 2\n") + envelope("*** Add File: d.md\n- a\n  b\n"));
        assertThat(get("c.py") + get("d.md")).isEqualTo("a = 1\n\nb = 2\n- a\n  b\n");
        refuses(ErrorCode.INVALID_ARGUMENT, envelope("*** Add File: e.py\n+a = 1\nb = 2\n"));
    }

    @Test
    void emptyFilesComeAndGo() throws Exception {
        String deletion = "diff --git a/e b/e\ndeleted file mode 100644\nindex e69de29..0000000\n";
        applies("diff --git a/e b/e\nnew file mode 100644\nindex 0000000..e69de29\n" + CHANGE_A);
        assertThat(get("e") + get("a.py")).isEqualTo("x = 2\n");
        refuses(ErrorCode.NOT_FOUND, deletion.replace("/e", "/b.py"));
        applies(deletion);
        assertThat(filesInWorkspace()).containsExactly("a.py", "b.py");
    }

    @Test
    void aDeletionMustShowTheFilesLines() throws Exception {
        refuses(ErrorCode.NOT_FOUND, "--- a/a.py\n+++ /dev/null\n@@ -1 +0,0 @@\n-old\n");
        applies("--- a/a.py\n+++ /dev/null\n@@ -1 +0,0 @@\n-x = 1\n");
        assertThat(filesInWorkspace()).containsExactly("b.py");
    }

    @Test
    void whatIsNotTextIsRefusedOrNoted() throws Exception {
        refuses(ErrorCode.INVALID_ARGUMENT, CHANGE_A + "diff --git a/l b/l\nnew file mode 120000\n");
        refuses(ErrorCode.INVALID_ARGUMENT, CHANGE_A + "diff --git a/i b/i\nBinary files a/i and b/i differ\n");
        assertThat(applies(CHANGE_A + "diff --git a/b.py b/b.py\nold mode 100644\nnew mode 100755\n"))
                .contains("chmod");
    }

    @Test
    void gitsQuotesAndPrefixesAreNoPartOfAName() throws Exception {
        applies("--- i/b.py\n+++ w/b.py\n" + HUNK + "--- /dev/null\n+++ \"b/c\\\\141t\"\n@@ -0,0 +1 @@\n+x\n");
        assertThat(get("b.py") + get("cat")).isEqualTo("x = 2\nx\n");
    }

    @Test
    void encodingsAndLineEndsSurvive() throws Exception {
        put("a.py", "\uFEFFx = 1\n");
        Files.writeString(root.resolve("b.py"), "x = 1\r\n", UTF_16);
        applies(CHANGE_A.replace("x =", "\uFEFFx =") + "--- /dev/null\n+++ b/c.bat\n@@ -0,0 +1 @@\n+x\\r\n");
        applies(envelope("*** Delete File: b.py\n*** Add File: b.py\n+y = 1\n"));
        assertThat(get("a.py") + get("c.bat")).isEqualTo("\uFEFFx = 2\nx\r\n");
        assertThat(root.resolve("b.py")).hasBinaryContent("y = 1\r\n".getBytes(UTF_16));
    }

    private static String envelope(String body) {
        return "*** Begin Patch\n" + body + "*** End Patch\n";
    }

    private String applies(String update) throws Exception {
        return succeeds("apply", "path: 'a.py', update: '" + update + "'").text();
    }

    private String refuses(ErrorCode code, String update) throws Exception {
        return fails(code, "apply", "path: 'a.py', update: '" + update + "'");
    }
}
