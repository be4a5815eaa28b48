package dev.tenon.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupTest extends InProcess {
    private Path user;

    @BeforeEach
    void makeHome() throws IOException {
        user = Files.createDirectory(folder.resolve("user"));
        environment.put("HOME", user.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "claude-code,.claude.json,/mcpServers/tenon/args/0",
        "opencode,.config/opencode/opencode.json,/mcp/tenon/command/1",
        "cursor,.cursor/mcp.json,/mcpServers/tenon/args/0",
        "vscode,.config/Code/User/mcp.json,/servers/tenon/args/0",
        "zed,.config/zed/settings.json,/context_servers/tenon/args/0"
    })
    void aHostsFileIsWrittenOnceTheUserHasSeenTheChange(String host, String file, String argument) throws IOException {
        assertThat(tenon("n\n", "setup", host).out()).contains("+", "\"tenon\"");
        assertThat(user).isEmptyDirectory();

        assertThat(tenon("y\n", "setup", host).code()).isZero();
        assertThat(WithModel.parse(Files.readString(user.resolve(file)))
                        .at(argument)
                        .asText())
                .isEqualTo("mcp");
        assertThat(tenon("", "setup", host).out()).contains("has Tenon already");
    }

    @Test
    void whatAFileHasStaysAndTheChangeCanBeUndone() throws IOException {
        String before = "// Mine\r\n{\r\n  \"servers\": {\"other\": {},},\r\n}\r\n";
        Path file = WithModel.write(root.resolve(".vscode/mcp.json"), before);

        tenon("", "setup", "vscode", "--project", "--yes");
        assertThat(file)
                .content()
                .startsWith("// Mine\r\n{\r\n  \"servers\": {\"other\": {},")
                .contains("\"tenon\"");
        tenon("", "undo", "-C", ".vscode");
        assertThat(file).content().isEqualTo(before);
    }

    @Test
    void codexGetsATableUnlessItsServersAreInline() throws IOException {
        Path file = WithModel.write(user.resolve(".codex/config.toml"), "model = \"m\" # mine");
        tenon("", "setup", "codex", "--yes");
        assertThat(file)
                .content()
                .startsWith("model = \"m\" # mine\n\n[mcp_servers.tenon]\n")
                .contains("default_tools_approval_mode", "env_vars");

        Files.writeString(file, "mcp_servers = {}\n");
        assertThat(tenon("", "setup", "codex", "--yes").err()).contains("Add this there yourself");
        assertThat(file).hasContent("mcp_servers = {}");
    }
}
