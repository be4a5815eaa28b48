package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.Permissions;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StalenessTest extends ToolboxTestBase {
    private static final String FILE =
            "def top():\n    return 1\n\n\ndef middle():\n    return 2\n\n\ndef bottom():\n    return 3\n";
    private static final String EDIT_TOP = "path: 'a.py', oldText: 'return 1', newText: 'return 10'";

    @BeforeEach
    void beAnAgent() throws IOException {
        put("a.py", FILE);
        open(new Permissions(Mode.FULL), Caller.AGENT);
    }

    @Test
    void aFileMustBeReadBeforeItIsChanged() throws Exception {
        assertThat(fails(ErrorCode.STALE, "edit", EDIT_TOP)).contains("not read a.py");
        fails(ErrorCode.STALE, "write", "path: 'a.py', content: 'x'");
        fails(ErrorCode.STALE, "delete", "path: 'a.py'");

        succeeds("read", "path: 'a.py'");
        succeeds("edit", EDIT_TOP);
        succeeds("edit", "path: 'a.py', oldText: 'return 10', newText: 'return 11'");
    }

    @Test
    void codeIsAddedBesideANameWithoutAReadButNotReplaced() throws Exception {
        succeeds("apply", "path: 'a.py', symbol: 'top', where: 'after', update: 'def second(): pass'");
        succeeds("apply", "path: 'a.py', where: 'append', update: 'def last(): pass'");

        assertThat(get("a.py")).containsSubsequence("top", "second", "middle", "bottom", "last");
        fails(ErrorCode.STALE, "apply", "path: 'a.py', symbol: 'middle', update: 'def middle(): pass'");
        fails(ErrorCode.STALE, "write", "path: 'a.py', content: 'x'");
    }

    @Test
    void aNewFileNeedsNoReadAndCanBeEdited() throws Exception {
        succeeds("write", "path: 'b.py', content: 'x = 1'");
        succeeds("edit", "path: 'b.py', oldText: '1', newText: '2'");
        assertThat(get("b.py")).isEqualTo("x = 2");
    }

    @Test
    void aSearchOpensOnlyTheLinesThatItShowed() throws Exception {
        succeeds("search", "query: 'top'");
        succeeds("grep", "pattern: 'return 2'");

        succeeds("edit", EDIT_TOP);
        succeeds("edit", "path: 'a.py', oldText: 'return 2', newText: 'return 20'");
        assertThat(fails(ErrorCode.STALE, "edit", "path: 'a.py', oldText: 'return 3', newText: 'return 30'"))
                .contains("lines 10-10");
    }

    @Test
    void aChangeElsewhereDoesNotBlockAndIsKept() throws Exception {
        succeeds("read", "path: 'a.py'");
        put("a.py", FILE.replace("return 3", "return 33"));

        succeeds("edit", EDIT_TOP);

        assertThat(get("a.py")).contains("return 10", "return 33");
        fails(ErrorCode.STALE, "write", "path: 'a.py', content: '" + FILE + "'");
    }

    @Test
    void aChangeUnderTheEditIsShownAndThenCountsAsSeen() throws Exception {
        succeeds("read", "path: 'a.py'");
        put("a.py", FILE.replace("return 1", "return 7"));
        String lazy = "path: 'a.py', update: 'def top():\n    return 10\n'";

        assertThat(fails(ErrorCode.STALE, "apply", lazy)).contains("-    return 1\n+    return 7");
        assertThat(get("a.py")).contains("return 7");
        succeeds("apply", lazy);
    }

    @Test
    void anEditThatAChangeHasMadeMissIsStaleToo() throws Exception {
        succeeds("read", "path: 'a.py'");
        put("a.py", FILE.replace("return 1", "return 7"));

        assertThat(fails(ErrorCode.STALE, "edit", EDIT_TOP)).contains("+    return 7");
    }

    @Test
    void aReadOpensOnlyTheLinesThatItShowed() throws Exception {
        succeeds("read", "path: 'a.py', limit: 2");
        fails(ErrorCode.STALE, "write", "path: 'a.py', content: 'x = 1\n'");
        succeeds("edit", EDIT_TOP);

        succeeds("read", "path: 'a.py', symbols: ['middle']");
        succeeds("edit", "path: 'a.py', oldText: 'return 2', newText: 'return 20'");
        fails(ErrorCode.STALE, "edit", "path: 'a.py', oldText: 'return 3', newText: 'return 30'");
    }

    @Test
    void readingAnotherPartDoesNotHideAChange() throws Exception {
        succeeds("read", "path: 'a.py'");
        put("a.py", FILE + "mine = 1\n");
        succeeds("read", "path: 'a.py', limit: 1");

        assertThat(fails(ErrorCode.STALE, "write", "path: 'a.py', content: '" + FILE + "'"))
                .contains("lines 11-11");
        fails(ErrorCode.STALE, "delete", "path: 'a.py'");
    }

    @Test
    void aPageIsEnoughToDeleteAFileButASearchIsNot() throws Exception {
        succeeds("grep", "pattern: 'return 2'");
        fails(ErrorCode.STALE, "delete", "path: 'a.py'");
        succeeds("read", "path: 'a.py', limit: 1");
        succeeds("delete", "path: 'a.py'");
    }

    @Test
    void aBinaryFileMustBeReadAsItIsNowBeforeItIsDeleted() throws Exception {
        put("a.bin", "\0\1");
        fails(ErrorCode.STALE, "delete", "path: 'a.bin'");
        succeeds("read", "path: 'a.bin'");
        put("a.bin", "\0\2");
        fails(ErrorCode.STALE, "delete", "path: 'a.bin'");
        succeeds("read", "path: 'a.bin'");
        succeeds("delete", "path: 'a.bin'");
    }
}
