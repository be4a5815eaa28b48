package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.settings.Permissions;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a model is sent of reads, edits and commands. */
class ShortResultsTest extends ToolboxTestBase {
    private static final String BOAT = "def moor():\n    rope = 1\n    return rope\n\n\ndef sail():\n    return 2\n";

    @Test
    void aReadOfTwentyLinesShowsThoseAndHowManyFollow() throws Exception {
        put("a.py", "def f():\n    pass\n".repeat(1500));

        assertThat(succeeds("read", "path: 'a.py', limit: 20").text())
                .hasLineCount(21)
                .endsWith("[2980 more lines; go on with offset=21.]");
    }

    @Test
    void anUnknownSymbolOrFileDoesNotFailTheOthers() throws Exception {
        put("a.py", BOAT);
        put("b.txt", "one\ntwo\nthree\n");

        assertThat(succeeds("read", "path: 'a.py', symbols: ['moor', 'anchor']").text())
                .startsWith("1\tdef moor():")
                .endsWith("rope\n[a.py does not define anchor.]");
        assertThat(succeeds("read", "path: 'b.txt', limit: 1, also: ['gone.txt', 'b.txt:3-3', 'a.py:sail']")
                        .text())
                .containsSubsequence(
                        "==> b.txt\n1\tone",
                        "==> gone.txt\nError (NOT_FOUND)",
                        "==> b.txt\n3\tthree",
                        "==> a.py\n6\tdef sail():");
    }

    @Test
    void anEditSaysWhereItLandedAndShowsOnlyWhatTheMergeRemoved() throws Exception {
        put("a.py", BOAT);
        String added = "def row():\n" + "    stroke()\n".repeat(79);

        ToolResult.Success appended = succeeds("apply", "path: 'a.py', where: 'append', update: '" + added + "'");

        assertThat(appended.text()).matches("Removed no lines. Changed a.py \\(\\+8\\d -0\\)\\.\n:\\d+-\\d+ row");
        assertThat(((ToolData.FileChanges) appended.data()).diff()).contains("+    stroke()");
        assertThat(succeeds(
                                "apply",
                                "path: 'a.py', update: 'def moor():\n    rope = 5\n    return rope\n# ... existing code ...'")
                        .text())
                .endsWith("\n:2 in moor\n-rope = 1");
        assertThat(succeeds("edit", "path: 'a.py', oldText: 'rope = 5', newText: 'rope = 6'")
                        .text())
                .endsWith(".\n:2 in moor");
    }

    @Test
    void aModelsFolderAndVariablesLastAndAScriptsDoNot() throws Exception {
        put("sub/a.txt", "in sub");
        exec("cd sub && export KNOTS=4");
        assertThat(exec("cat a.txt; echo knots=$KNOTS").text()).contains("No such file", "knots=\n");

        open(new Permissions(Mode.FULL), Caller.AGENT);
        assertThat(exec("cd sub && export KNOTS='4\n5'; echo oops >&2; exit 3").text())
                .isEqualTo("oops\n[Exit code 3. The next command starts in sub.]");
        assertThat(exec("cat a.txt; echo \"$KNOTS\"").text()).startsWith("in sub4\n5\n");
        assertThat(exec("unset KNOTS; cd /").text()).endsWith("starts in sub.]");
        assertThat(exec("cat a.txt; echo \"$KNOTS\"").text()).startsWith("in sub\n[");
    }

    @Test
    void variablesDoNotLastWhereARuleGoesByACommandsName() throws Exception {
        open(new Permissions(Mode.FULL, List.of(), List.of(new Rule("exec(rm)"))), Caller.AGENT);

        assertThat(exec("export KNOTS=4").text()).contains("do not last");
        assertThat(exec("printenv KNOTS").text()).isEqualTo("[Exit code 1.]");
    }

    @Test
    void aModelWaitsForALongTestRunButNotForAServer() throws Exception {
        open(new Permissions(Mode.FULL), Caller.AGENT);

        assertThat(exec("echo Listening on http://localhost:1; sleep 600").text())
                .contains("Running as job");
        assertThat(exec("echo test server listening on http://localhost:1; sleep 10.5")
                        .text())
                .endsWith("[Exit code 0.]");
    }

    @Test
    void linesThatACommandPrintedCanBeChangedAndNoOthers() throws Exception {
        open(new Permissions(Mode.FULL), Caller.AGENT);
        put("a.py", BOAT);
        exec("grep -n -A1 rope.= a.py");

        fails(ErrorCode.STALE, "edit", "path: 'a.py', oldText: 'return 2', newText: 'return 3'");
        succeeds("edit", "path: 'a.py', oldText: 'rope = 1', newText: 'rope = 5'");
        succeeds("apply", "path: 'a.py', symbol: 'moor', where: 'after', update: 'def row():\n    pass'");
        fails(ErrorCode.STALE, "write", "path: 'a.py', content: 'pass'");
    }
}
