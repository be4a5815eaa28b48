package dev.tenon.tools.toolbox;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.settings.Settings;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest extends ToolboxTestBase {
    private static final String PROJECT = """
            {"mode": "full", "allow": ["exec(touch)"], "deny": ["read(a.txt)"], "baseUrl": "http://localhost:1/v1",
             "linters": [{"files": "*", "command": ["touch", "linted"]}]}
            """;

    @Test
    void aProjectCanOnlyDenyUntilItsVeryContentIsTrusted() throws Exception {
        put(".tenon/settings.json", PROJECT);
        open(new ToolboxSetup(root, home));
        succeeds("write", "path: 'b.txt', content: 'b'");

        assertThat(Settings.read(home, root).untrusted()).containsExactly("mode", "allow", "baseUrl", "linters");
        assertThat(Settings.read(home, root).baseUrl()).isEmpty();
        assertThat(root.resolve("linted")).doesNotExist();
        fails(ErrorCode.DENIED, "read", "path: 'a.txt'");
        fails(ErrorCode.DENIED, "exec", "command: 'touch c'");

        Settings.read(home, root).trust();
        assertThat(Settings.read(home, root).permissions(Mode.EDIT).mode()).isEqualTo(Mode.FULL);

        put(".tenon/settings.json", PROJECT.replace("linted", "other"));
        assertThat(Settings.read(home, root).permissions(Mode.EDIT).mode()).isEqualTo(Mode.EDIT);
    }

    @Test
    void aFileOfVersionOneOpensAlsoAsWindowsSavesIt() throws Exception {
        String text = "\uFEFF{\"version\": 1,\r\n\"model\": \"ollama/größe\", \"workspaces\": {\"" + root.toRealPath()
                + "\": {\"allow\": [\"exec(make)\"]}}}";
        Files.writeString(Files.createDirectories(home).resolve("settings.json"), text, UTF_16LE);

        assertThat(Settings.read(home, root).model()).contains("ollama/größe");
        assertThat(Settings.read(home, root).permissions(Mode.EDIT).allow()).containsExactly(new Rule("exec(make)"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"alow": []}                  | `allow`
            {"allow": "exec(make)"}       | a list of rules
            {"deny": ["make"]}            | is not a rule
            {"mode": "yolo"}              | there is no mode
            {"linters": [{"files": "*"}]} | "linters": it must be
            {"mode": "ask", "mode": "full"} | Duplicate
            {"mode":                      | not valid JSON on line 1
            {"version": 2}                | later Tenon
            """)
    void aFaultIsNamedWithItsFile(String text, String message) {
        assertThatThrownBy(() -> settings(text)).hasMessageContainingAll("settings.json", message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "// Mine\n{\n  /* strict */ \"mode\": \"ask\", // for now\n  \"baseUrl\": \"http://a\" // local\n}\n",
                "{\r\n\t// Mine\r\n\t\"deny\": [\"exec(rm)\",],\r\n}\r\n",
                "{\"workspaces\": {\"ROOT\": {\"allow\": [\n  \"exec(ls)\" // Mine, with a ] and a \"\n]}}}",
                "// Mine"
            })
    void commentsSurviveWhenSomethingIsSaved(String text) throws Exception {
        settings(text.replace("ROOT", root.toString()));

        toolbox.settings().saveAllowed(List.of(new Rule("exec(npm test)"), new Rule("exec(make)")));
        toolbox.settings().saveModel("ollama/a", "");

        Settings saved = Settings.read(home, root);
        assertThat(saved.permissions(Mode.ASK).allow()).endsWith(new Rule("exec(npm test)"), new Rule("exec(make)"));
        assertThat(saved.model().orElseThrow() + saved.baseUrl().orElse("")).isEqualTo("ollama/a");
        assertThat(Files.readString(home.resolve("settings.json")))
                .containsSubsequence(Pattern.compile("// .*|/\\*.*\\*/")
                        .matcher(text)
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }
}
