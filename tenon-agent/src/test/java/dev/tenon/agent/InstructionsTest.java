package dev.tenon.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class InstructionsTest extends AgentTestBase {
    private void write(String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        Files.writeString(root.resolve(path), text);
    }

    @Test
    void theUsersComeFirstAndAFoldersWhenTheAgentGetsThere() throws IOException {
        Files.writeString(home.resolve("AGENTS.md"), "Be brief.");
        write("CLAUDE.md", "Use tabs.");
        write("lib/AGENTS.md", "No globals.");
        write("lib/CLAUDE.md", "Passed over.");
        write("lib/deep/a.txt", "a");
        write("web/AGENTS.md", "Not needed.");
        String read = json("read {'path':'lib/deep/a.txt'}");
        server.calls(read).calls(read).says("Done.");

        run("Go.");

        assertThat(server.requests().get(0).toString())
                .containsSubsequence("Be brief.", "Use tabs.")
                .doesNotContain("No globals.");
        assertThat(sent())
                .containsOnlyOnce("No globals.")
                .containsOnlyOnce("Use tabs.")
                .doesNotContain("Passed over.", "Not needed.");
    }

    @Test
    void thoseAboveTheWorkspaceHoldUpToTheRepositorysRoot() throws IOException {
        write("AGENTS.md", "Outside.");
        write("repo/.git/HEAD", "");
        write("repo/AGENTS.md", "For all.");
        write("repo/app/AGENTS.md", "For the app.");
        use(new ToolboxSetup(root.resolve("repo/app"), home));
        server.says("Done.");

        run("Go.");

        assertThat(sent()).containsSubsequence("For all.", "For the app.").doesNotContain("Outside.");
    }

    @Test
    void cursorsRulesHoldAlwaysOrForTheirFiles() throws IOException {
        write(".cursorrules", "Old style.");
        write(".cursor/rules/a.mdc", "\uFEFF---\r\nalwaysApply: true\r\n---\r\nAlways.\r\n");
        write(".cursor/rules/b.mdc", "---\nglobs: *.py, src/**/*.{ts,tsx}\nalwaysApply: false\n---\nTyped.");
        write(".cursor/rules/c.mdc", "---\ndescription: by hand\nglobs:\n---\nManual.");
        server.calls(json("write {'path':'src/ui/a.tsx','content':''}")).says("Done.");

        run("Go.");

        assertThat(server.requests().get(0).toString())
                .contains("Old style.", "Always.")
                .doesNotContain("Typed.", "alwaysApply");
        assertThat(sent()).contains("Typed.").containsOnlyOnce("Always.").doesNotContain("Manual.");
    }

    @Test
    void aLinkToASecretIsNotFollowedAndABinaryFileCostsAWarning() throws IOException {
        write(".env", "PASSWORD");
        Files.createSymbolicLink(root.resolve("AGENTS.md"), root.resolve(".env"));
        Files.write(root.resolve("CLAUDE.md"), new byte[] {1, 0, 0, 0, 2, 0, 0, 7, 0});
        server.says("Done.");

        assertThat(run("Go.")).isEqualTo(EndReason.DONE);
        assertThat(sent()).doesNotContain("PASSWORD");
        assertThat(events(Event.Notice.class)).singleElement().asString().contains("CLAUDE.md");
    }
}
