package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.result.ToolResults;
import org.junit.jupiter.api.Test;

class DiagnosticsTest extends ToolboxTestBase {
    @Test
    void anEditListsTheSyntaxErrorThatItIntroducedButNotAnOldOne() throws Exception {
        put("a.js", "let a = = 1;\n\nfunction f() {\n  return 1;\n}\n");

        assertThat(ToolResults.hasErrors(
                        succeeds("edit", "path: 'a.js', oldText: 'return 1', newText: 'g();\n  return 2'")))
                .isFalse();
        assertThat(succeeds("edit", "path: 'a.js', oldText: 'return 2', newText: 'return (2'")
                        .text())
                .endsWith("This edit introduced errors:\na.js:5: a syntax error");
        assertThat(succeeds("diagnostics", "path: 'a.js'").text()).contains("a.js:1:", "a.js:5:");
    }

    @Test
    void aLintersOldFindingsAreLeftOutThoughTheyHaveMovedAndTheFilesNameStaysText() throws Exception {
        put("lint.sh", "! grep -Hn TODO \"$1\" | sed 's/:\\([0-9]*\\):.*/:\\1: unfinished/' | grep .");
        put("$(touch x) a.txt", "TODO old\n");
        settings("{\"linters\": [{\"files\": \"*.txt\", \"command\": [\"sh\", \"lint.sh\", \"{file}\"]}]}");

        assertThat(succeeds("write", "path: '$(touch x) a.txt', content: 'top\nTODO new\nTODO old\n'")
                        .text())
                .endsWith("introduced errors:\n$(touch x) a.txt:2: unfinished");
        assertThat(root.resolve("x")).doesNotExist();
    }

    @Test
    void aCheckerThatCannotStartIsNamedAndTheEditLands() throws Exception {
        settings("""
                {"linters": [{"files": "*", "command": ["no-linter"]}], "languageServers": [{"files": "*", "command": ["no-server"]}]}
                """);

        assertThat(succeeds("write", "path: 'a.txt', content: 'a'").text())
                .contains("Not checked by no-linter", "Not checked by no-server");
        assertThat(get("a.txt")).isEqualTo("a");
    }

    @Test
    void aRealLanguageServerFindsTheNewErrorAndEndsWithTheConversation() throws Exception {
        assumeTrue(exec("command -v pyright-langserver").text().contains("Exit code 0"), "pyright is not installed");
        put("a.py", "print(missing)\nsize: int = 1\n");
        settings("{\"languageServers\": [{\"files\": \"*.py\", \"command\": [\"pyright-langserver\", \"--stdio\"]}]}");

        ToolResult.Success result = succeeds("edit", "path: 'a.py', oldText: '= 1', newText: '= \"one\"'");

        assertThat(((ToolData.FileChanges) result.data()).errors())
                .singleElement()
                .asString()
                .contains("a.py:2:", "int");
        assertThat(succeeds("diagnostics", "path: 'a.py'").text()).contains("Found 2 errors", "missing");
        toolbox.close();
        assertThat(ProcessHandle.current().descendants())
                .noneMatch(child -> child.info().command().isPresent());
    }
}
