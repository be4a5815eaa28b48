package dev.tenon.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.internal.process.ExecTool;
import org.junit.jupiter.api.Test;

class ExecTest extends Bench {
    private ExecTool.Ran run(String arguments) throws Exception {
        return (ExecTool.Ran) succeeds("exec", arguments).data();
    }

    @Test
    void aCommandThatFailsHasStillRun() throws Exception {
        put("sub/name", "inside");
        assertThat(run("command: 'cat name; echo ! >&2; exit 3', cwd: 'sub'"))
                .isEqualTo(new ExecTool.Ran("inside!\n", 3, false));
    }

    @Test
    void inputIsClosedAndColoursAreStripped() throws Exception {
        assertThat(run("command: 'cat; printf \"\\\\033[35mplum\\\\033[0m\"'").output())
                .isEqualTo("plum");
    }

    @Test
    void longOutputKeepsItsStartAndItsEnd() throws Exception {
        assertThat(run("command: 'seq 1 200000'").output())
                .startsWith("1\n2\n")
                .endsWith("199999\n200000\n")
                .contains("bytes left out")
                .hasSizeLessThan(10_200);
    }

    @Test
    void aTimeoutEndsTheChildrenToo() throws Exception {
        ExecTool.Ran ran = run("command: 'sleep 70 & echo $!; wait', timeoutMs: 1500");

        assertThat(ran.timedOut()).isTrue();
        // A process that has ended has no command, even while nothing has collected it.
        assertThat(ProcessHandle.of(
                                Long.parseLong(ran.output().lines().findFirst().orElseThrow()))
                        .flatMap(child -> child.info().command()))
                .isEmpty();
    }
}
