package dev.tenon.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What a request tells the model besides the conversation. */
class RequestsTest extends WithModel {
    @Test
    void theFirstRequestIsSmallAndNamesTheModel() {
        server.says("Hi");
        task();

        assertThat(server.requests().get(0).toString()).hasSizeLessThanOrEqualTo(5500);
        assertThat(toolsIn(0)).containsExactly("read", "grep", "search", "apply", "write", "exec", "use_tool");
        assertThat(sent(0, "system").get(0)).contains("Model: openai/small", "not a git repository");
    }

    @Test
    void otherToolsRunByNameOrThroughOneToolAndTheListNeverChanges() {
        inTurn(
                        "use_tool {'name':'rename'}",
                        "use_tool {'name':'rename','arguments':{'symbol':'x','newName':'z'}}",
                        "ls {'path':'.'}",
                        "use_tool {'name':'delete','arguments':{'path':'kept.txt'}}")
                .says("Done");

        Ran ran = task("--deny", "write(kept.txt)");

        assertThat(ran.outcomes()).containsExactly("ok", "ok", "ok", "DENIED");
        assertThat(ran.ofType("tool_call"))
                .extracting(call -> call.get("name").asText())
                .containsExactly("use_tool", "rename", "ls", "delete");
        assertThat(results().get(0)).contains("newName");
        assertThat(root.resolve("a.py")).content().startsWith("z = 1");
        assertThat(server.requests())
                .extracting(request -> request.get("tools"))
                .containsOnly(server.requests().get(0).get("tools"));
    }

    @Test
    void readOnlyOffersNothingThatItWouldDeny() {
        server.says("Hi");
        task("--mode", "read-only");

        assertThat(toolsIn(0)).containsExactly("read", "ls", "find", "grep", "search", "references", "use_tool");
        assertThat(server.requests().get(0).get("tools").toString())
                .doesNotContainPattern("\\b(?:edit|edit_many|apply_many|delete|rename|undo|process)\\(");
    }

    @Test
    void theSystemPromptCanBeReplacedAndAddedTo() throws IOException {
        write(root.resolve("own.md"), "You are a pilot.\n");
        server.says("Hi").says("Hi");

        task("--system-prompt", "own.md", "--append-system-prompt", "Be brief.");
        task("--append-system-prompt", "own.md");

        assertThat(sent(0, "system")).containsExactly("You are a pilot.\n\nBe brief.");
        assertThat(sent(1, "system").get(0)).contains("You are Tenon", "You are a pilot.");
        assertThat(task("--system-prompt", "none.md").err()).contains("none.md");
    }

    @Test
    void aCommandIsLeftOutAfterAnEditThatFailed() {
        server.calls(json("edit {'path':'a.py','oldText':'q','newText':'r'}"), json("exec {'command':'touch ran'}"))
                .says("Done");

        assertThat(task("--mode", "full").outcomes()).containsExactly("NOT_FOUND", "INTERRUPTED");
        assertThat(root.resolve("ran")).doesNotExist();
    }

    @Test
    void theProjectsCheckerRunsAfterEditsIfCommandsMayAndTellsOnlyWhatIsNew() throws IOException {
        write(root.resolve("ruff.toml"), "");
        write(root.resolve(".venv/bin/ruff"), "#!/bin/sh\necho 'old.py:1:1: old'; grep -Hn bad *.py; exit 1\n")
                .toFile()
                .setExecutable(true);
        inTurn("write {'path':'b.py','content':'bad = 1'}", "write {'path':'c.py','content':'bad = 2'}")
                .says("Done");
        inTurn("write {'path':'d.py','content':'bad = 3'}", "write {'path':'e.py','content':'bad = 4'}")
                .says("Done");

        task("--allow", "exec(.venv/bin/ruff check)");
        Ran unasked = task();

        assertThat(sent(2, "user").subList(1, 3))
                .extracting(note -> note.substring(note.indexOf('\n') + 1))
                .containsExactly("b.py:1:bad = 1]", "c.py:1:bad = 2]");
        assertThat(unasked.notices()).singleElement().asString().contains("--allow 'exec(.venv/bin/ruff check");
        assertThat(sent(5, "user")).hasSize(1);
    }
}
