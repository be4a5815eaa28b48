package dev.tenon.tools.toolbox;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.search.Hit;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.settings.Permissions;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest extends ToolboxTestBase {
    private static final String PARSER = "class Parser:\n    def parse_options(self, words):\n" + filler(0, 120)
            + "        if word.startswith('--') and word not in self.known:\n            raise UsageError('no such option, try the help page')\n"
            + filler(120, 240);

    private static String filler(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(n -> "        value_" + n + " = self.step(" + n + ")\n")
                .collect(joining());
    }

    @BeforeEach
    void writeLibrary() throws IOException {
        put("src/parser.py", PARSER);
        put(
                "src/terminal.py",
                "import os\n\n\n# Wraps a paragraph.\n# Long words stay whole.\ndef wrap_text(text, width):\n    return text[:width]\n\n\ndef clear_screen():\n    os.system('clear')\n");
        put("src/help.js", "export function printHelp(command) {\n  console.log(wrap_text(command.help, 80));\n}\n");
        put("docs/guide.md", "# Guide\n\nEach command prints a help page.\n");
    }

    private List<Hit> hits(String arguments) throws Exception {
        return ((ToolData.Hits) succeeds("search", arguments).data()).hits();
    }

    @Test
    void showsTheMatchingPartOfALongFunctionUnderItsSignatureAndItCanBeEditedAtOnce() throws Exception {
        open(new Permissions(Mode.FULL), Caller.AGENT);

        String text = succeeds("search", "query: 'no such option, try the help page', budget: 200")
                .text();

        assertThat(text)
                .matches(
                        "(?s)src/parser.py:1\\d\\d-1\\d\\d in def parse_options\\(self, words\\):\n.*raise UsageError.*")
                .hasSizeLessThanOrEqualTo(800);
        succeeds("edit", "path: 'src/parser.py', oldText: 'no such option', newText: 'unknown option'");
    }

    @Test
    void aQueryAboutSomethingElseGetsAShortAnswer() throws Exception {
        assertThat(succeeds("search", "query: 'satellite orbit decay'").text())
                .isEqualTo("Found nothing relevant. Try other words, or grep.");
    }

    @Test
    void aSymbolGetsOnlyItsDefinition() throws Exception {
        assertThat(succeeds("search", "query: 'wrap_text'").text()).isEqualTo("""
                src/terminal.py:4-7
                # Wraps a paragraph.
                # Long words stay whole.
                def wrap_text(text, width):
                    return text[:width]""");
    }

    @Test
    void aSymbolThatAQuestionNamesComesFirstWithItsWholeComment() throws Exception {
        assertThat(hits("query: 'the usage error for no such option should go through wrap_text'")
                        .get(0)
                        .text())
                .contains("# Wraps a paragraph.\n# Long words stay whole.\ndef wrap_text");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Traceback (most recent call last):\n  File \"/ci/src/terminal.py\", line 11, in clear_screen\n  File \"/usr/lib/python3/argparse/parser.py\", line 9, in run\n  File \"/ci/src/parser.py\", line 200, in parse_options\nValueError",
                "Error\n    at parse (C:\\\\ci\\\\src\\\\parser.py:200:7)\n    at clear (file:///ci/src/terminal.py:11:1)",
                "\tat src.Parser.parse(parser.py:200)\n\tat src.Terminal.clear(terminal.py:11)"
            })
    void theFramesOfALongReportComeFirstWithTheInnermostInFront(String trace) throws Exception {
        String report = "The help page of each command looks wrong when I print it. ".repeat(100) + "\n" + trace;

        List<Hit> hits = hits("query: \"" + report.replace("\"", "\\\"") + "\"");

        assertThat(hits).extracting(Hit::path).startsWith("src/parser.py", "src/terminal.py");
        assertThat(200).isBetween(hits.get(0).start(), hits.get(0).end());
        assertThat(hits.get(1).text()).contains("os.system");
    }

    @Test
    void aQueryCanHaveAHundredThousandCharacters() throws Exception {
        String words = IntStream.range(0, 20_000)
                        .mapToObj(n -> "w" + n)
                        .collect(joining(" "))
                        .substring(0, 99_980) + " clear_screen()";

        assertThat(hits("query: '" + words + "'").get(0).text()).contains("def clear_screen");
        fails(ErrorCode.TOO_LARGE, "search", "query: '" + words + "x".repeat(20) + "'");
    }

    @Test
    void anyAnswerKeepsToItsBudgetAndItsHitsAreLinesOfTheirFiles() throws Exception {
        Random random = new Random(3);
        List<String> words = List.of(
                "help", "parse_options", "value_7", "step", "wrap", "src/parser.py:9", "`clear`", "page", "Parser");
        for (int round = 0; round < 150; round++) {
            int budget = 30 + random.nextInt(900);
            int most = 1 + random.nextInt(9);
            String query = random.ints(1 + random.nextInt(4), 0, words.size())
                    .mapToObj(words::get)
                    .collect(joining(" "));
            ToolResult.Success result =
                    succeeds("search", "query: '" + query + "', budget: " + budget + ", maxResults: " + most);
            assertThat(result.text()).as(query).hasSizeLessThanOrEqualTo(4 * budget);
            assertThat(((ToolData.Hits) result.data()).hits())
                    .hasSizeLessThanOrEqualTo(most)
                    .allSatisfy(hit -> assertThat(String.join(
                                    "\n", get(hit.path()).lines().toList().subList(hit.start() - 1, hit.end())))
                            .contains(hit.text()));
        }
    }

    @Test
    void globsNarrowASearchAndGrepLeavesOutWhatIsExcluded() throws Exception {
        assertThat(hits("query: 'help', paths: ['src/*.py']"))
                .extracting(Hit::path)
                .containsOnly("src/parser.py");
        assertThat(hits("query: 'help', paths: ['*.js', 'docs']"))
                .extracting(Hit::path)
                .containsOnly("src/help.js", "docs/guide.md");
        assertThat(succeeds("search", "query: 'help', paths: ['*.go']").text()).contains("No file fits");
        assertThat(succeeds("grep", "pattern: 'help page', exclude: ['docs/**'], filesOnly: true")
                        .text())
                .isEqualTo("src/parser.py");
    }

    @Test
    void findNamesFolders() throws Exception {
        assertThat(succeeds("find", "pattern: 'docs'").text()).isEqualTo("docs/\ndocs/guide.md");
        assertThat(succeeds("find", "pattern: 'd*s'").data())
                .isEqualTo(new ToolData.FoundFiles(List.of(), List.of("docs")));
    }

    @Test
    void aMissingPathIsOfferedAnotherOnlyIfItIsClose() throws Exception {
        assertThat(fails(ErrorCode.NOT_FOUND, "read", "path: 'src/praser.py'")).contains("Did you mean src/parser.py?");
        assertThat(fails(ErrorCode.NOT_FOUND, "read", "path: 'src/help.ts'")).contains("Did you mean src/help.js?");
        assertThat(fails(ErrorCode.NOT_FOUND, "read", "path: 'a.py'")).doesNotContain("Did you mean");
    }
}
