package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.settings.Permissions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandUndoTest extends ToolboxTestBase {
    @BeforeEach
    void beAnAgent() throws IOException {
        put("crew.txt", "ann\n");
        open(new Permissions(Mode.FULL), Caller.AGENT);
        toolbox.turns().begin("first");
    }

    private ToolResult undoTurn() throws Exception {
        open(new Permissions(Mode.FULL), Caller.SCRIPT);
        return call("undo", "turn: true");
    }

    /** The clock of files ticks only every few milliseconds. */
    private static void letTimePass() throws InterruptedException {
        Thread.sleep(40);
    }

    @Test
    void aTurnOfCommandsIsUndoneAndTheOneBeforeItStays() throws Exception {
        succeeds("write", "path: 'log.txt', content: 'x'");
        toolbox.turns().begin("second");
        exec("sed -i s/ann/bob/ crew.txt");

        assertThat(succeeds("history", "").text()).contains("exec  crew.txt +1 -1");
        assertThat(succeeds("undo", "turn: true, dryRun: true").text()).startsWith("revert  crew.txt\n");
        assertThat(get("crew.txt")).isEqualTo("bob\n");
        undoTurn();
        assertThat(get("crew.txt") + get("log.txt")).isEqualTo("ann\nx");
    }

    @Test
    void aTurnThatChangedNothingIsSaidToHave() throws Exception {
        succeeds("write", "path: 'log.txt', content: 'x'");
        letTimePass();
        toolbox.turns().begin("second");
        exec("cat crew.txt");

        assertThat(undoTurn().text()).contains("The last turn changed nothing");
        assertThat(root.resolve("log.txt")).exists();
    }

    @Test
    void deletionsModesLinksAndFoldersComeBack() throws Exception {
        Files.setPosixFilePermissions(put("chart.txt", "north"), PosixFilePermissions.fromString("rwxr-x---"));
        Files.createDirectories(root.resolve("empty/inner"));
        Files.createSymbolicLink(root.resolve("link"), Path.of("crew.txt"));
        put("swap", "a file");
        put(".env", "KEY=1");
        List<String> before = filesInWorkspace();

        exec(
                "rm -r chart.txt empty swap .env; mkdir -p out swap; echo a > out/a.txt; echo b > swap/b; chmod 400 crew.txt; ln -sfn out link");
        assertThat(toolbox.turns().diff(turn -> true)).contains("# crew.txt: mode", "-north", "+++ b/out/a.txt");
        toolbox.turns().undo(Set.of("first"));

        assertThat(filesInWorkspace()).isEqualTo(before);
        assertThat(Stream.of("chart.txt", "crew.txt").map(root::resolve))
                .satisfiesExactly(
                        file -> assertThat(file).hasContent("north").isExecutable(),
                        file -> assertThat(Files.getPosixFilePermissions(file))
                                .contains(PosixFilePermission.OWNER_WRITE));
        assertThat(root.resolve("link")).isSymbolicLink().hasContent("ann");
    }

    @Test
    void whatTheUserChangesBetweenCommandsStays() throws Exception {
        exec("echo one > one.txt");
        put("crew.txt", "mine\n");
        put("notes.txt", "mine");
        exec("echo two > two.txt");

        undoTurn();

        assertThat(filesInWorkspace()).containsExactly("crew.txt", "notes.txt");
        assertThat(get("crew.txt")).isEqualTo("mine\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rm .ignore",
                "mv data.bin kept.bin",
                ": > .ignore; echo more >> data.bin",
                "echo crew.txt >> .ignore"
            })
    void undoNeverDeletesAFileThatWasIgnored(String line) throws Exception {
        put(".ignore", "data.bin\n");
        put("data.bin", "the only copy");
        letTimePass();

        exec(line);
        undoTurn();

        assertThat(filesInWorkspace()).contains("crew.txt", ".ignore").anyMatch(name -> name.endsWith(".bin"));
    }

    @Test
    void whatIsTooLargeIsNamed() throws Exception {
        Files.write(root.resolve("big.bin"), new byte[11 << 20]);

        assertThat(exec("echo x >> big.bin; echo bob > crew.txt").text()).contains("Undo does not cover big.bin.");
        assertThat(undoTurn().text()).contains("left as it is: big.bin");
        assertThat(get("crew.txt")).isEqualTo("ann\n");
    }

    @Test
    void aFolderThatBecameALinkIsNotUndoneThroughIt() throws Exception {
        put("a/x", "x");
        exec("mv a b && ln -s b a");

        assertThat(undoTurn().text()).contains("CONFLICT");
        assertThat(get("b/x")).isEqualTo("x");
    }

    @Test
    void aFurtherFolderIsReadSearchedEditedAndUndone() throws Exception {
        Path routes = put("../api/routes.js", "function listHarbours() {\n  return 1;\n}\n");
        fails(ErrorCode.DENIED, "read", "path: '../api/routes.js'");
        open(new ToolboxSetup(root, home)
                .addFolders(List.of(outside.resolve("api")))
                .forModel()
                .permissions(
                        new Permissions(Mode.FULL, List.of(), List.of(new Rule("write(" + outside + "/api/*.lock)")))));
        toolbox.turns().begin("second");

        assertThat(succeeds("search", "query: 'list harbours'").text()
                        + succeeds("grep", "pattern: 'Harb'").text())
                .containsSubsequence("../api/routes.js:1", "../api/routes.js\n1:");
        succeeds("edit", "path: '" + routes + "', oldText: '1', newText: '2'");
        exec("echo x > ../api/new.txt");
        fails(ErrorCode.DENIED, "write", "path: '../api/a.lock', content: ''");
        assertThat(undoTurn().text()).contains("--add-dir");
        toolbox.turns().undo(Set.of("second"));

        assertThat(outside.resolve("api").toFile().list()).containsExactly("routes.js");
        assertThat(routes).content().contains("return 1");
    }
}
