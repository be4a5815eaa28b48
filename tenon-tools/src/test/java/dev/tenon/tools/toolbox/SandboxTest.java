package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.tools.permission.Answer;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.Permissions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SandboxTest extends ToolboxTestBase {
    @BeforeEach
    void openInSandbox() throws IOException {
        put(".git/config", "");
        open(new Permissions(Mode.AUTO), Caller.SCRIPT);
        assumeTrue(toolbox.hasSandbox(), "bubblewrap is not installed, or cannot run here");
    }

    @Test
    void writesReachOnlyTheWorkspaceAndATemporaryFolderThatLasts() throws Exception {
        Files.createDirectories(home);
        Files.writeString(home.resolve("own"), "walrus");
        Path elsewhere =
                Files.createTempFile(Path.of("target"), "elsewhere", "").toAbsolutePath();

        assertThat(exec("touch inside .git/index $TMPDIR/scratch").text()).isEqualTo("[Exit code 0.]");
        assertThat(exec("ls $TMPDIR/scratch").text()).endsWith("[Exit code 0.]");
        exec("echo x > " + outside.resolve("beside") + "; echo x > " + elsewhere);

        assertThat(outside.resolve("beside")).doesNotExist();
        assertThat(elsewhere).isEmptyFile();
        assertThat(exec("cat " + home.resolve("own")).text()).doesNotContain("walrus");
        Files.delete(elsewhere);
    }

    @ParameterizedTest
    @ValueSource(strings = {"touch .git/hooks/pre-commit", "echo x | tee .git/config", "mv .git old"})
    void gitsHooksAndConfigStayAndTheModelIsToldWhy(String line) throws Exception {
        assertThat(exec(line).text()).contains("sandbox may have blocked", "outside=true");
        assertThat(get(".git/config")).isEmpty();
        assertThat(root.resolve(".git/hooks")).isEmptyDirectory();
    }

    @Test
    void theNetworkIsOffUnlessTheUserAllowsIt() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            String line = "bash -c ': < /dev/tcp/127.0.0.1/" + server.getLocalPort() + "'";
            assertThat(exec(line).text()).contains("and no network");
            assertThat(toolbox.prepare("exec", command(line).put("outside", true))
                            .run()
                            .text())
                    .contains("DENIED", "leaving the sandbox");

            open(new ToolboxSetup(root, home)
                    .permissions(new Permissions(Mode.AUTO))
                    .attended());
            PreparedCall call = toolbox.prepare("exec", command(line).put("outside", true));
            call.decide(request -> request.answer(Answer.Allow.ONCE));
            assertThat(call.run().text()).isEqualTo("[Exit code 0.]");

            settings("{\"mode\": \"auto\", \"network\": true}");
            assertThat(exec(line).text()).isEqualTo("[Exit code 0.]");
        }
    }

    @Test
    void aCommandInsideIsAskedToEndBeforeItIsMadeTo() throws Exception {
        succeeds("exec", "command: 'trap \"touch asked; exit\" TERM; sleep 70 & wait', timeoutMs: 1500");

        assertThat(root.resolve("asked")).exists();
    }

    @Test
    void whereThereIsNoSandboxAutoAsks() throws Exception {
        open(new ToolboxSetup(root, home)
                .permissions(new Permissions(Mode.AUTO))
                .environment(Map.of("PATH", "")));

        assertThat(requestFor("touch a").orElseThrow().reason()).contains("without the sandbox");
    }

    @ParameterizedTest
    @CsvSource({"main,.git", "main/inner,../.git", "tree,../main/.git", "main/lib,../.git/modules/lib", "apart,../store"
    })
    void everydayGitWorksInEachKindOfCheckoutAndItsConfigStays(String workspace, String repository) throws Exception {
        assumeTrue(toolbox.programs().find("git").isPresent(), "git is not installed");
        String git = "git -c user.name=A -c user.email=a@example.test -c protocol.file.allow=always ";
        toolbox.setMode(Mode.FULL);
        exec(
                ("cd ..; G init -q lib; G -C lib commit -q --allow-empty -m a; G init -q main; cd main; mkdir inner; G submodule add -q ../lib; G commit -qm a;"
                                + "G worktree add -q ../tree; G clone -q --separate-git-dir ../store . ../apart")
                        .replace("G ", git));
        open(new ToolboxSetup(outside.resolve(workspace), home).permissions(new Permissions(Mode.AUTO)));

        assertThat(
                        exec("echo a > a; G add a && G commit -qm b && G switch -qc topic && echo b > a && G stash -q && G stash pop -q && G tag v1"
                                        .replace("G ", git))
                                .text())
                .isEqualTo("[Exit code 0.]");
        for (String line : List.of("git config core.pager evil", "touch %s/hooks/pre-commit", "mv %s %<s.old")) {
            assertThat(exec(line.formatted(repository)).text()).as(line).contains("sandbox may have blocked");
        }
    }

    @Test
    void aFileThatNamesAnotherRepositoryDoesNotOpenIt() throws Exception {
        put("../other/.git/HEAD", "");
        put("../own/.git", "gitdir: ../other/.git");
        open(new ToolboxSetup(outside.resolve("own"), home).permissions(new Permissions(Mode.AUTO)));

        exec("echo x > ../other/.git/HEAD");

        assertThat(get("../other/.git/HEAD")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void toolsWriteToTheirCachesAndTheRealOnesStay(boolean overlays) throws Exception {
        Path old = put(
                "../user/bin/bwrap",
                "#!/bin/sh\ncase \"$*\" in *--overlay*) exit 1;; esac\nexec "
                        + toolbox.programs().find("bwrap").orElseThrow() + " \"$@\"\n");
        old.toFile().setExecutable(!overlays);
        put("../user/.cache/uv/real", "real");
        open(new ToolboxSetup(root, home)
                .permissions(new Permissions(Mode.AUTO))
                .environment(Map.of("HOME", outside + "/user", "PATH", old.getParent() + ":" + System.getenv("PATH"))));
        String folders = "for d in ${XDG_CACHE_HOME:-$HOME/.cache}/uv ${npm_config_cache:-$HOME/.npm}; do ";

        assertThat(exec(folders + "mkdir -p $d && echo own > $d/real; done").text())
                .isEqualTo("[Exit code 0.]");
        assertThat(exec(folders + "cat $d/real; done").text()).startsWith("own\nown\n");

        assertThat(get("../user/.cache/uv/real")).isEqualTo("real");
        assertThat(outside.resolve("user/.npm")).doesNotExist();
    }
}
