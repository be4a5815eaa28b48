package dev.tenon.tools.toolbox;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.rules.RulePattern;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.settings.Permissions;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedPathsTest extends ToolboxTestBase {
    private static final String NAME = "my docs/Ann’s cafe\u0301 9\u202fAM.txt";

    private void openWith(String... denied) throws IOException {
        open(new ToolboxSetup(root, home)
                .environment(Map.of("HOME", outside.toString()))
                .permissions(new Permissions(
                        Mode.FULL, List.of(), Stream.of(denied).map(Rule::new).toList())));
    }

    private ToolResult write(String path) throws InterruptedException {
        return toolbox.prepare(
                        "write",
                        JsonNodeFactory.instance
                                .objectNode()
                                .put("path", path.replace("ROOT", root.toString()))
                                .put("content", "new"))
                .run();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "my docs/Ann's café 9 AM.txt",
                "\"" + NAME + "\"",
                " " + NAME + "\n",
                "~/project/" + NAME,
                "$HOME/project/" + NAME,
                "@" + NAME,
                "file://ROOT/my%20docs/Ann's%20caf%C3%A9%209%20AM.txt",
                "my\\ docs/Ann's\\ café\\ 9\\ AM.txt",
                "my docs\\Ann's café 9 AM.txt",
                "my\u00a0docs/\u200bAnn's café 9 AM.txt"
            })
    void aPathFindsTheOneFileThatItCanMeanAndRulesJudgeThat(String typed) throws Exception {
        assumeTrue(System.getProperty("sun.jnu.encoding").equals("UTF-8"), "the locale cannot name such files");
        put(NAME, "old");

        openWith("write(my docs/*AM.txt)");
        assertThat(write(typed).text()).contains("DENIED");
        openWith();
        write(typed);

        assertThat(get(NAME)).isEqualTo("new");
        assertThat(filesInWorkspace()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "~/notes.txt",
                "~ann/notes.txt",
                "https://example.test/a",
                "a\nb",
                "\"a.txt",
                "new\\a.txt",
                "a /b",
                "file:///etc/a"
            })
    void noStrangeFileIsCreated(String typed) throws Exception {
        openWith();

        assertThat(write(typed)).isInstanceOf(ToolResult.Failure.class);
        assertThat(filesInWorkspace()).isEmpty();
    }

    @Test
    void aNameThatIsThereIsTakenAsItIs() throws Exception {
        put(" a", "old");
        put("a ", "old");
        openWith();

        assertThat(write("a").text()).contains("AMBIGUOUS");
        write("a ");
        write("routes/$id/[x]'s.tsx");

        assertThat(get(" a") + get("a ") + get("routes/$id/[x]'s.tsx")).isEqualTo("oldnewnew");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "src/a[_-]b.js src/a-b.js",
                "src/{x,a{_,-}b}.js src/a-b.js",
                "build/ deep/build/a",
                "a\\[1\\].js a[1].js",
                "src\\*.js src/a.js",
                "~/project/src src/a.js",
                "~/**/*.js a.js",
                "~/proj* a.js"
            })
    void aDenyRuleMeansWhatItsWriterExpects(String glob, String path) throws Exception {
        openWith("write(" + glob + ")");

        assertThat(write(path).text()).contains("DENIED");
    }

    @ParameterizedTest
    @ValueSource(strings = {"src/{a,b", "a[b", "a}", "!a", "a//b", "a/../b", "[z-a*]"})
    void aRuleThatWouldMatchNothingIsRefused(String glob) {
        assertThatThrownBy(() -> new Rule("write(" + glob + ")")).hasMessageContaining(glob);
    }

    @Test
    void aRuleCoversWhatGitWouldIgnore() throws Exception {
        assumeTrue(toolbox.programs().find("git").isPresent(), "git is not installed");
        Random random = new Random(5);
        List<String> parts = List.of(
                "a", "b", "-", ".", "*", "?", "[ab]", "[_-]", "[!a]", "[a-c]", "[[:alpha:]]", "/", "/**/", "{}");
        List<String> paths = Stream.generate(() -> random.ints(1 + random.nextInt(3), 0, 7)
                        .mapToObj(List.of("a", "b", "ab", "a-b", "a.b", "c", "_")::get)
                        .collect(joining("/")))
                .limit(150)
                .distinct()
                .toList();
        Files.write(root.resolve("paths"), paths);
        exec("git init -q");
        for (int round = 0; round < 150; round++) {
            String glob = random.ints(1 + random.nextInt(4), 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(joining())
                    .replaceFirst("\\{}", "@")
                    .replace("{}", "");
            if (glob.matches(".*//.*|.*\\*\\*\\*.*|(?:.*/)?\\.\\.?(?:/.*)?|.*/|.*[^/]\\*\\*.*|.*\\*\\*[^/].*")) {
                continue;
            }
            Files.write(
                    root.resolve(".gitignore"),
                    Stream.of("a", "b-", "bc")
                            .map(option -> glob.replace("@", option))
                            .toList());
            RulePattern rule = new RulePattern("write(" + glob.replace("@", "{a,b{-,c}}") + ")");

            assertThat(paths.stream().filter(path -> rule.covers(new Effect.Write(path))))
                    .as(glob)
                    .containsExactlyElementsOf(((ToolData.CommandResult)
                                    ((ToolResult.Success) exec("git check-ignore --no-index --stdin < paths")).data())
                            .output()
                            .lines()
                            .toList());
        }
    }
}
