package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Answer;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.Permissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EditPlanTest extends ToolboxTestBase {
    private final AtomicInteger merges = new AtomicInteger();
    private final List<String> diffsShown = new ArrayList<>();
    private PreparedCall call;

    @BeforeEach
    void askAboutAnEdit() throws Exception {
        put("a.js", "one();\ntwo();\n");
        open(new ToolboxSetup(root, home)
                .permissions(new Permissions(Mode.ASK))
                .attended()
                .applyModel((instruction, code, update) -> {
                    merges.incrementAndGet();
                    return "one();\ntwo(2);\n";
                }));
        call = ask(command("").removeAll().put("update", "one();\ntwo(2);\n").put("smart", true), "apply");
    }

    @Test
    void theQuestionADryRunAndTheWriteShareOneMerge() throws Exception {
        assertThat(call.preview().text()).contains("dry run", "+two(2);");
        assertThat(get("a.js")).isEqualTo("one();\ntwo();\n");

        assertThat(call.run().text()).startsWith("Removed 1 line. Changed a.js");

        assertThat(diffsShown.get(0)).contains("-two();\n+two(2);");
        assertThat(get("a.js")).isEqualTo("one();\ntwo(2);\n");
        assertThat(merges).hasValue(1);
    }

    @Test
    void consentHoldsForTheSameLinesInAFileThatHasChanged() throws Exception {
        PreparedCall edit = ask(
                command("")
                        .removeAll()
                        .put("oldText", "two")
                        .put("newText", "three")
                        .put("replaceAll", true),
                "edit");
        PreparedCall again = ask(
                command("")
                        .removeAll()
                        .put("oldText", "one")
                        .put("newText", "four")
                        .put("replaceAll", true),
                "edit");
        put("a.js", "one(0);\none();\ntwo();\n");

        assertThat(edit.run()).isInstanceOf(ToolResult.Success.class);
        assertThat(again.run().text()).startsWith("Error (DENIED)").contains("has changed since it was checked");
        assertThat(get("a.js")).isEqualTo("one(0);\none();\nthree();\n");
    }

    private PreparedCall ask(ObjectNode arguments, String tool) throws InterruptedException {
        PreparedCall asked = toolbox.prepare(tool, arguments.put("path", "a.js"));
        asked.decide(request -> {
            diffsShown.add(request.diff());
            request.answer(Answer.Allow.ONCE);
        });
        return asked;
    }
}
