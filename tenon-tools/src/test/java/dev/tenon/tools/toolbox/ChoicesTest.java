package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.Permissions;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ChoicesTest extends ToolboxTestBase {
    private static final String FILE =
            "def a():\n    log('start')\n    one()\n\ndef b():\n    log('start')\n    two()\n";
    private static final String EDIT =
            "path: 'a.py', update: \"# ... existing code ...\n    log('start')\n    check()\n# ... existing code ...\"";

    @BeforeEach
    void putFile() throws IOException {
        put("a.py", FILE);
    }

    @Test
    void aChoiceLandsWithoutTheEditEvenInAnotherProcess() throws Exception {
        String question = fails(ErrorCode.AMBIGUOUS, "apply", EDIT);
        assertThat(get("a.py")).isEqualTo(FILE);
        open(new Permissions(Mode.FULL), Caller.SCRIPT);
        int second = question.contains("Choice 1:\n@@ after line 6") ? 1 : 2;

        succeeds("apply", "path: 'a.py', choice: " + second);

        assertThat(question)
                .contains("Choice " + second + ":\n@@ after line 6: log('start')\n+check()")
                .endsWith("only path and choice.");
        assertThat(get("a.py")).isEqualTo(FILE.replace("    two()", "    check()\n    two()"));
    }

    @Test
    void aChoiceMayComeWithTheEdit() throws Exception {
        succeeds("apply_many", "edits: [{" + EDIT + ", choice: 1}]");

        assertThat(get("a.py")).containsOnlyOnce("check()").contains("one()", "two()");
    }

    @Test
    void aChoiceIsOnlyForTheTextThatItWasOfferedFor() throws Exception {
        fails(ErrorCode.AMBIGUOUS, "apply", EDIT);
        put("a.py", FILE + "mine()\n");

        assertThat(fails(ErrorCode.STALE, "apply", "path: 'a.py', choice: 1"))
                .contains("since the choices were offered");
        assertThat(get("a.py")).isEqualTo(FILE + "mine()\n");
    }

    @Test
    void aChoiceThatWasNotOfferedIsRefused() throws Exception {
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "apply", "path: 'a.py', choice: 1"))
                .contains("No choices were offered");
        fails(ErrorCode.AMBIGUOUS, "apply", EDIT);
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "apply", "path: 'a.py', choice: 4"))
                .contains("no choice 4");
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "apply", "path: 'a.py'")).contains("`update`");
    }

    @Test
    void oneConversationCannotAnswerTheQuestionOfAnother() throws Exception {
        open(new Permissions(Mode.FULL), Caller.AGENT);
        fails(ErrorCode.AMBIGUOUS, "apply", EDIT);
        open(new Permissions(Mode.FULL), Caller.AGENT);

        fails(ErrorCode.INVALID_ARGUMENT, "apply", "path: 'a.py', choice: 1");
    }

    @Test
    void aChoiceKeepsTheFilesLineEndsAndBom() throws Exception {
        put("a.py", "\uFEFF" + FILE.replace("\n", "\r\n"));
        fails(ErrorCode.AMBIGUOUS, "apply", EDIT);

        succeeds("apply", "path: 'a.py', choice: 1");

        assertThat(get("a.py").replace("    check()\r\n", "")).isEqualTo("\uFEFF" + FILE.replace("\n", "\r\n"));
    }
}
