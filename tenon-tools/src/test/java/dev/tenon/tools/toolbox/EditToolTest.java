package dev.tenon.tools.toolbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EditToolTest extends ToolboxTestBase {
    @Test
    void textWithLineFeedsMatchesAFileWithCrlf() throws Exception {
        put("a.txt", "oak\r\nelm\r\nash\r\n");
        succeeds("edit", "path: 'a.txt', oldText: 'oak\nelm', newText: 'oak\nfir'");
        assertThat(get("a.txt")).isEqualTo("oak\r\nfir\r\nash\r\n");
    }

    @Test
    void aPatchWithLineFeedsAddsALineWithCrlf() throws Exception {
        put("a.txt", "north\r\nsouth\r\n");
        succeeds("apply", "path: 'a.txt', update: '@@\n north\n+east\n south\n'");
        assertThat(get("a.txt")).isEqualTo("north\r\neast\r\nsouth\r\n");
    }

    @Test
    void aLegacyByteSurvivesAndWhatTheEncodingCannotHoldIsRefused() throws Exception {
        Path file = Files.write(root.resolve("a.txt"), "qty=3\nunit=µm\n".getBytes(ISO_8859_1));

        succeeds("edit", "path: 'a.txt', oldText: 'qty=3', newText: 'qty=4'");
        String refusal = fails(ErrorCode.INVALID_ARGUMENT, "edit", "path: 'a.txt', oldText: 'qty=4', newText: 'qty=☃'");

        assertThat(refusal).contains("U+2603");
        assertThat(file).hasBinaryContent("qty=4\nunit=µm\n".getBytes(ISO_8859_1));
    }

    @Test
    void utf16KeepsItsMark() throws Exception {
        Path file = Files.write(root.resolve("a.txt"), "\uFEFFred\r\n".getBytes(UTF_16LE));
        succeeds("write", "path: 'a.txt', content: 'red\nteal\n'");
        assertThat(file).hasBinaryContent("\uFEFFred\r\nteal\r\n".getBytes(UTF_16LE));
    }

    @Test
    void spacesMatchATabWhichStaysAndTheResultSaysSo() throws Exception {
        put("a.txt", "loop {\n\tstep(1)\n}\n");

        ToolResult result = succeeds("edit", "path: 'a.txt', oldText: '    step(1)', newText: '    step(2)'");

        assertThat(get("a.txt")).isEqualTo("loop {\n\tstep(2)\n}\n");
        assertThat(result.text()).contains("tolerant");
    }

    @Test
    void aTolerantMatchChangesOnlyItsSpan() throws Exception {
        put("a.txt", "say(‘a’); say(“b”); say(‘c’)  \n");
        succeeds("edit", "path: 'a.txt', oldText: 'say(\"b\")', newText: 'shout(\"b\")'");
        assertThat(get("a.txt")).isEqualTo("say(‘a’); shout(\"b\"); say(‘c’)  \n");
    }

    @Test
    void newTextKeepsTheQuotesThatItWasSentWith() throws Exception {
        put("a.txt", "note = “draft”\n");
        put("b.txt", "owl's nest");

        succeeds("edit", "path: 'a.txt', oldText: 'note = “draft”', newText: 'note = \"final\"'");
        succeeds("edit", "path: 'b.txt', oldText: \"owl's\", newText: 'owl’s'");

        assertThat(get("a.txt")).isEqualTo("note = \"final\"\n");
        assertThat(get("b.txt")).isEqualTo("owl’s nest");
    }

    @Test
    void twoMatchesAreRefusedWithTheirLinesUnlessAllAreMeant() throws Exception {
        put("a.txt", "wait=5\nmode=a\nwait=5\n");

        assertThat(fails(ErrorCode.AMBIGUOUS, "edit", "path: 'a.txt', oldText: 'wait=5', newText: 'wait=8'"))
                .contains("lines 1 and 3");
        assertThat(get("a.txt")).isEqualTo("wait=5\nmode=a\nwait=5\n");

        succeeds("edit", "path: 'a.txt', oldText: 'wait=5', newText: 'wait=8', replaceAll: true");
        assertThat(get("a.txt")).isEqualTo("wait=8\nmode=a\nwait=8\n");
    }

    @Test
    void aMissShowsTheNearestText() throws Exception {
        put("a.py", "import os\ntimeout = read(config, 30)\n");
        assertThat(fails(
                        ErrorCode.NOT_FOUND,
                        "edit",
                        "path: 'a.py', oldText: 'timeout = read(config, 60)', newText: 'x = 9'"))
                .contains("2\ttimeout = read(config, 30)");
    }

    @Test
    void anEditThatIsAlreadyThereSaysSo() throws Exception {
        put("a.txt", "size = 2\nfirst\nsecond\n");
        assertThat(fails(ErrorCode.UNCHANGED, "edit", "path: 'a.txt', oldText: 'size = 1', newText: 'size = 2'"))
                .contains("already there");
        assertThat(fails(ErrorCode.UNCHANGED, "edit", "path: 'a.txt', oldText: 'first', newText: 'first\nsecond'"))
                .contains("already there");
    }

    @Test
    void writeRefusesAMarkerInPlaceOfCode() throws Exception {
        String original = "def alpha():\n    return 1\ndef beta():\n    return 2\ndef gamma():\n    return 3\n";
        put("a.py", original);

        fails(
                ErrorCode.UNSOUND,
                "write",
                "path: 'a.py', content: 'def alpha():\n    return 7\n# ... other functions as before ...\n'");

        assertThat(get("a.py")).isEqualTo(original);
        succeeds("write", "path: 'docs/new.md', content: '// ... existing code ...\n'");
    }

    @Test
    void hardLinksStayOneFile() throws Exception {
        Path right = Files.createLink(root.resolve("right.txt"), put("left.txt", "red"));

        succeeds("edit", "path: 'left.txt', oldText: 'red', newText: 'teal'");

        assertThat(right).hasContent("teal");
        assertThat(Files.isSameFile(right, root.resolve("left.txt"))).isTrue();
    }

    @Test
    void aLinkStaysALinkAndTheModeStays() throws Exception {
        Path script =
                Files.setPosixFilePermissions(put("run.sh", "echo a\n"), PosixFilePermissions.fromString("rwxr-x---"));
        Path link = Files.createSymbolicLink(root.resolve("link.sh"), Path.of("run.sh"));

        succeeds("edit", "path: 'link.sh', oldText: 'echo a', newText: 'echo b'");

        assertThat(link).isSymbolicLink().hasContent("echo b\n");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(script)))
                .isEqualTo("rwxr-x---");
        assertThat(filesInWorkspace()).containsExactly("link.sh", "run.sh");
    }

    @Test
    void editsToOneFileFromManyThreadsAllLand() throws Exception {
        put("a.txt", IntStream.range(10, 26).mapToObj(key -> "k" + key + "=0\n").collect(joining()));
        ExecutorService threads = Executors.newFixedThreadPool(8);

        List<Future<ToolResult>> results = threads.invokeAll(IntStream.range(10, 26)
                .<Callable<ToolResult>>mapToObj(key ->
                        () -> succeeds("edit", "path: 'a.txt', oldText: 'k%d=0', newText: 'k%d=1'".formatted(key, key)))
                .toList());
        threads.shutdown();

        assertThat(results).hasSize(16);
        assertThat(get("a.txt").lines()).hasSize(16).allMatch(line -> line.endsWith("=1"));
    }

    @Test
    void aBinaryFileIsNotEdited() throws Exception {
        Files.write(root.resolve("a.bin"), new byte[] {0, 1, 2, 0, 0, 'a'});
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "edit", "path: 'a.bin', oldText: 'a', newText: 'b'"))
                .contains("binary");
    }
}
