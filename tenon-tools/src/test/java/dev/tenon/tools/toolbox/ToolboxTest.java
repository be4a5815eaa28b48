package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.settings.Permissions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ToolboxTest extends ToolboxTestBase {
    @Test
    void aWrongNameOrArgumentRunsNothingAndNamesTheRightOne() throws Exception {
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "bash", "command: 'touch x'"))
                .contains("Did you mean `exec`?");
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "write", "file_path: 'x', content: ''"))
                .contains("Did you mean `path`?");
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "write", "path: 'x'")).contains("`content` is missing");
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "write", "path: 'x', content: 5"))
                .contains("type string");
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "read", "path: 'x', offset: 0"))
                .contains("at least 1");
        assertThat(filesInWorkspace()).isEmpty();
    }

    @Test
    void aSchemaIsDerivedFromTheArguments() {
        JsonNode schema = toolbox.definitions().stream()
                .filter(definition -> definition.name().equals("edit"))
                .findFirst()
                .orElseThrow()
                .schema();

        assertThat(schema.get("required").toString()).isEqualTo("[\"path\",\"oldText\",\"newText\"]");
        assertThat(schema.at("/properties/replaceAll/type").asText()).isEqualTo("boolean");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../secret.txt",
                "ABSOLUTE",
                "file-link",
                "folder-link/secret.txt",
                "dangling",
                "missing/../../secret.txt",
                "folder-link/project/../secret.txt"
            })
    void noPathLeavesTheWorkspace(String given) throws Exception {
        Path secret = Files.writeString(outside.resolve("secret.txt"), "walrus");
        Files.createSymbolicLink(root.resolve("file-link"), secret);
        Files.createSymbolicLink(root.resolve("folder-link"), outside);
        Files.createSymbolicLink(root.resolve("dangling"), outside.resolve("new.txt"));
        String path = "path: '" + given.replace("ABSOLUTE", secret.toString()) + "'";

        fails(ErrorCode.DENIED, "read", path);
        fails(ErrorCode.DENIED, "write", path + ", content: 'x'");
        fails(ErrorCode.DENIED, "grep", path + ", pattern: 'walrus'");

        assertThat(succeeds("grep", "pattern: 'walrus'").summary()).contains("0 matches");
        assertThat(secret).hasContent("walrus");
        assertThat(outside.resolve("new.txt")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"read-only,false,false", "ask,false,false", "edit,true,false", "full,true,true"})
    void eachModeHolds(String mode, boolean edits, boolean commands) throws Exception {
        open(new Permissions(Mode.parse(mode)), Caller.SCRIPT);

        call("write", "path: 'written', content: 'x'");
        call("exec", "command: 'touch ran'");

        assertThat(List.of(Files.exists(root.resolve("written")), Files.exists(root.resolve("ran"))))
                .containsExactly(edits, commands);
        succeeds("ls", "path: '.'");
    }

    @Test
    void aFileThatMayNotBeReadShowsNowhere() throws Exception {
        put("conf/.env", "TOKEN=walrus\n");
        Files.createSymbolicLink(root.resolve("alias"), Path.of("conf/.env"));
        open(new Permissions(Mode.FULL, List.of(), List.of(new Rule("read(.env)"))), Caller.SCRIPT);

        fails(ErrorCode.DENIED, "read", "path: 'alias'");
        fails(ErrorCode.DENIED, "edit", "path: 'conf/.env', oldText: 'TOKEN=x', newText: 'y'");
        assertThat(succeeds("grep", "pattern: 'TOKEN'").text()
                        + succeeds("search", "query: 'token'").text())
                .doesNotContain("walrus");
    }

    @Test
    void gitsOwnFilesAreNotWrittenInAnyMode() throws Exception {
        assertThat(fails(ErrorCode.DENIED, "write", "path: '.git/hooks/pre-commit', content: 'x'"))
                .contains("--allow");
    }
}
