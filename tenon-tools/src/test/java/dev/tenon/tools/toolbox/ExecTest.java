package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.process.ProcessTool;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.settings.Permissions;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExecTest extends ToolboxTestBase {
    @Test
    void aCommandThatFailsHasStillRun() throws Exception {
        put("sub/name", "inside");
        assertThat(succeeds("exec", "command: 'cat name; echo ! >&2; exit 3', cwd: 'sub'")
                        .data())
                .isEqualTo(new ToolData.CommandResult("inside!\n", "exited", 3, null));
    }

    @Test
    void inputIsClosedAndColoursAreStrippedEvenInTwoParts() throws Exception {
        assertThat(ran("cat; printf '\\033[3'; sleep 0.1; printf '5mplum\\033[0m\\n'; echo finished")
                        .output())
                .isEqualTo("plum\nfinished\n");
    }

    @Test
    void pagersAreOffAndTenonsKeysAreGone() throws Exception {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.putAll(Map.of("OPENAI_API_KEY", "k", "TENON_EMBED_API_KEY", "k", "GIT_PAGER", "less"));
        open(new ToolboxSetup(root, home)
                .permissions(new Permissions(Mode.FULL))
                .environment(environment));
        assertThat(ran("echo \"$OPENAI_API_KEY$TENON_EMBED_API_KEY$GIT_PAGER\"").output())
                .isEqualTo("cat\n");

        assumeTrue(ran("git --version").exitCode() == 0, "git is not installed");
        ToolData.CommandResult log = ran(
                "git init -q; git config core.pager less; for n in $(seq 300); do"
                        + " printf 'commit refs/heads/all\\ncommitter t <t@example.invalid> 1 +0000\\ndata 0\\n\\n'; done | git fast-import --quiet; git log all");
        assertThat(log.exitCode()).isZero();
        assertThat(log.output()).contains("characters left out").hasSizeLessThan(10_000);
    }

    @Test
    void longOutputGoesToAFileThatOnlyThisConversationCanOpen() throws Exception {
        String output = ran("seq 1 200000").output();
        String file = output.replaceFirst("(?s).*It is in (.*?), which.*", "$1");

        assertThat(output)
                .startsWith("1\n2\n")
                .endsWith("199999\n200000\n")
                .contains("of 1288895 characters")
                .hasSizeLessThan(10_000);
        assertThat(succeeds("read", "path: '" + file + "', offset: 99999, limit: 1")
                        .text())
                .startsWith("99999\t99999");
        assertThat(succeeds("grep", "pattern: '^123456', path: '" + file + "'").text())
                .endsWith("123456:123456");
        fails(ErrorCode.DENIED, "write", "path: '" + file + "', content: ''");
        open(new ToolboxSetup(root, home));
        fails(ErrorCode.DENIED, "read", "path: '" + file + "'");
    }

    @Test
    void aTimeoutEndsTheWholeTreeAlsoOrphansAndWhatIgnoresBeingAsked() throws Exception {
        String line = "(sleep 72 & echo $!); (trap \"\" TERM; exec sleep 73) & echo $!; sleep 70 | sleep 71";

        ToolData.CommandResult ran = (ToolData.CommandResult)
                succeeds("exec", "command: '" + line + "', timeoutMs: 1000").data();

        assertThat(ran.status()).isEqualTo("timed_out");
        assertThat(ran.output().lines().limit(2)).hasSize(2).noneMatch(ExecTest::runs);
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }

    @Test
    void aChildThatKeepsThePipeOpenHoldsUpNothingAndEndsWithTheConversation() throws Exception {
        ToolData.CommandResult ran = ran("sleep 70 & echo $!; sleep 0.2");
        assertThat(ran.exitCode()).isZero();
        assertThat(runs(ran.output().strip())).isTrue();

        toolbox.close();

        assertThat(runs(ran.output().strip())).isFalse();
    }

    @Test
    void aJobTakesInputAndIsPolledPagedAndCleared() throws Exception {
        String job = start("command: 'seq 300; cat', background: true");

        fails(ErrorCode.INVALID_ARGUMENT, "process", "action: 'clear'" + job);
        succeeds("process", "action: 'write', data: 'plum', eof: true" + job);
        ProcessTool.State ended = state("action: 'poll', timeoutMs: 20000" + job);

        assertThat(ended.status()).isEqualTo("exited");
        assertThat(ended.output()).hasSize(500).endsWith("300\nplum");
        assertThat(succeeds("process", "action: 'log', offset: 2, limit: 2" + job)
                        .text())
                .isEqualTo("2\n3\n[Exit code 0. Go on with offset=4.]");
        assertThat(succeeds("process", "action: 'list'").text()).contains("exited seq 300; cat");
        succeeds("process", "action: 'clear'" + job);
        fails(ErrorCode.NOT_FOUND, "process", "action: 'poll'" + job);
    }

    @Test
    void aSlowCommandBecomesAJobThatExpiresWhenNobodyAsks() throws Exception {
        ToolboxSetup setup = new ToolboxSetup(root, home).permissions(new Permissions(Mode.FULL));
        setup.jobIdleTime = Duration.ofMillis(300);
        open(setup);
        String job = start("command: 'sleep 70', yieldMs: 0");

        while (succeeds("process", "action: 'list'").text().contains("sleep")) {
            Thread.sleep(50);
        }

        fails(ErrorCode.NOT_FOUND, "process", "action: 'poll'" + job);
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }

    @Test
    void twoHundredKilledJobsLeaveNoProcessOrThread() throws Exception {
        for (int round = 0; round < 200; round++) {
            String job = start("command: 'sleep 7654 | sleep 7654', background: true, yieldMs: " + round % 5);
            assertThat(state("action: '" + (round % 2 == 0 ? "kill'" : "remove'") + job)
                            .status())
                    .isEqualTo("killed");
        }

        assertThat(ProcessHandle.allProcesses())
                .noneMatch(process -> process.info().commandLine().orElse("").endsWith("sleep 7654"));
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            assertThat(!thread.getName().equals("tenon-job") || endsSoon(thread))
                    .isTrue();
        }
    }

    private static boolean endsSoon(Thread thread) throws InterruptedException {
        thread.join(5000);
        return !thread.isAlive();
    }

    /** A process that has ended has no command, even while nothing has collected it. */
    private static boolean runs(String pid) {
        return ProcessHandle.of(Long.parseLong(pid))
                .flatMap(child -> child.info().command())
                .isPresent();
    }

    /** Returns the argument that names the job. */
    private String start(String arguments) throws Exception {
        return ", sessionId: '"
                + ((ToolData.CommandResult) succeeds("exec", arguments).data()).sessionId() + "'";
    }

    private ProcessTool.State state(String arguments) throws Exception {
        return (ProcessTool.State) succeeds("process", arguments).data();
    }

    private ToolData.CommandResult ran(String line) throws InterruptedException {
        return (ToolData.CommandResult) ((ToolResult.Success) exec(line)).data();
    }
}
