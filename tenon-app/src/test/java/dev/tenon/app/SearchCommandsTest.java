package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.app.cli.CommandLine;
import dev.tenon.app.launch.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class SearchCommandsTest extends InProcess {
    @Test
    void grepTakesTheUsualFlagsAndSeveralPaths() throws IOException {
        Files.writeString(root.resolve("b.txt"), "x\nx\n");

        assertThat(tenon("", "grep", "-rn", "x", "a.py", "b.txt").out())
                .isEqualTo("a.py:1:x = 1\nb.txt:1:x\nb.txt:2:x\n");
        assertThat(tenon("", "grep", "-l", "-g", "*.txt", "x").out()).isEqualTo("b.txt\n");
        assertThat(tenon("", "grep", "x(").err()).contains("give -F");
    }

    @Test
    void grepPrintsContextCountsAndWholeWords() throws IOException {
        Files.writeString(root.resolve("b.txt"), "one\nx\nthree\nfour\nxx\nsix\n");

        assertThat(tenon("", "grep", "-A1", "^x+$").out())
                .isEqualTo("b.txt:2:x\nb.txt-3-three\n--\nb.txt:5:xx\nb.txt-6-six\n");
        assertThat(tenon("", "grep", "--context", "1", "-B", "2", "xx").out())
                .isEqualTo("b.txt-3-three\nb.txt-4-four\nb.txt:5:xx\nb.txt-6-six\n");
        assertThat(tenon("", "grep", "-c", "x").out()).isEqualTo("a.py:1\nb.txt:3\n");
        assertThat(tenon("", "grep", "-wF", "x", "--exclude", "*.py").out()).isEqualTo("b.txt:2:x\n");
        assertThat(tenon("", "grep", "-A", "99", "x").code()).isEqualTo(2);
    }

    @Test
    void onlyAQuietGrepFailsWithoutAMatch() {
        assertThat(tenon("", "grep", "-q", "x")).isEqualTo(new Result(0, "", ""));
        assertThat(tenon("", "grep", "-q", "z")).isEqualTo(new Result(1, "", ""));
        assertThat(tenon("", "grep", "z").code()).isZero();
    }

    @Test
    void grepColoursMatchesOnATerminal() throws IOException {
        Files.writeString(root.resolve("b.txt"), "zaa za\u001b zab\n");
        environment.put("TERM", "xterm");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PrintStream screen = new PrintStream(out, true, UTF_8);

        new CommandLine(
                        new Console(InputStream.nullInputStream(), screen, screen, environment, root, false, true),
                        "grep",
                        "-w",
                        "za+")
                .run();

        assertThat(out.toString(UTF_8).replaceAll("\u001b\\[1;31m(\\w+)\u001b\\[0m", "<$1>"))
                .containsPattern(":<zaa> <za>[^\u001b]+ zab\n");
    }

    @Test
    void searchTakesAReportOnStandardInput() {
        assertThat(tenon("It fails:\n  File \"a.py\", line 2\n", "search", "-", "--path", "*.py")
                        .out())
                .startsWith("a.py:1-2\n");
    }

    @Test
    void aRenameCanBeTriedAndUndone() {
        assertThat(tenon("", "references", "x").out()).contains("defines x\n  1: x = 1");
        assertThat(tenon("", "rename", "x", "z", "--dry-run").out()).contains("-x = 1\n+z = 1");
        assertThat(tenon("", "rename", "x", "z").code()).isZero();
        assertThat(root.resolve("a.py")).hasContent("z = 1\ny = 2\n");
        tenon("", "undo");
        assertThat(root.resolve("a.py")).hasContent("x = 1\ny = 2\n");
    }
}
