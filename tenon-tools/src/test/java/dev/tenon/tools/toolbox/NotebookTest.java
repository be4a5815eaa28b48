package dev.tenon.tools.toolbox;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.search.json.Notebook;
import dev.tenon.tools.api.ErrorCode;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NotebookTest extends ToolboxTestBase {
    private static final String NOTEBOOK = """
            {
             "cells": [
              {
               "cell_type": "markdown",
               "id": "a",
               "metadata": {},
               "source": "# Caf\\u00e9 1) costs"
              },
              {
               "cell_type": "code",
               "execution_count": 7,
               "id": "b",
               "metadata": {"tags":  ["x"]},
               "outputs": [{"output_type": "display_data", "data": {"image/png": "crewAAAA", "text/plain": ["<Figure>"]}}],
               "source": [
                "%time\\n",
                "# %%\\n",
                "def muster(\\u00e9):\\n",
                "    crew = 4\\n",
                "    return crew"
               ]
              }
             ],
             "metadata": {"kernel": "python3", "scale": 1.50},
             "nbformat": 4,
             "nbformat_minor": 5
            }
            """;

    @BeforeEach
    void write() throws IOException {
        put("a.ipynb", NOTEBOOK);
    }

    private JsonNode cells() throws IOException {
        return new ObjectMapper().readTree(get("a.ipynb")).get("cells");
    }

    @Test
    void cellsAreReadAndSearchedAsText() throws Exception {
        assertThat(succeeds("read", "path: 'a.ipynb'").text())
                .startsWith("[cell 1]\n1\t# %% [markdown]\n2\t# Café 1) costs\n[cell 2]\n3\t# %%\n")
                .endsWith("8\t    return crew\n[out] (image/png) <Figure>");
        assertThat(succeeds("grep", "pattern: 'crew'").text()).isEqualTo("a.ipynb\n7:    crew = 4\n8:    return crew");
        put("a.ipynb", NOTEBOOK.replace("crewAAAA", "A".repeat(2 << 20)));
        assertThat(succeeds("search", "query: 'muster'").text()).contains("a.ipynb:", "    crew = 4\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void anEditChangesOnlyTheLinesOfItsCell(String ending) throws Exception {
        put("a.ipynb", NOTEBOOK.replace("\n", ending));

        succeeds("edit", "path: 'a.ipynb', oldText: 'crew = 4', newText: 'crew = 5\n    print(\"aye\")'");

        assertThat(get("a.ipynb"))
                .isEqualTo(NOTEBOOK.replace("crew = 4\\n\",\n", "crew = 5\\n\",\n    \"    print(\\\"aye\\\")\\n\",\n")
                        .replace("\n", ending));
    }

    @Test
    void aLazyEditAddsACellWithoutTakingAnothersOutputs() throws Exception {
        succeeds(
                "apply",
                "path: 'a.ipynb', update: '# ... existing code ...\n    crew = 4\n    return crew\n\n# %%\nmuster(1)\n'");
        succeeds("edit", "path: 'a.ipynb', oldText: 'costs\n', newText: 'costs\n# %%\nimport os\n'");

        assertThat(cells().valueStream()
                        .map(cell -> cell.path("outputs").size() + " "
                                + cell.path("source").size()))
                .containsExactly("0 0", "0 1", "1 5", "0 1");
        assertThat(cells().findValuesAsText("id")).hasSize(4).doesNotHaveDuplicates();
    }

    @Test
    void theFileStaysValidWhateverIsWritten() throws Exception {
        succeeds("edit", "path: 'a.ipynb', oldText: '\"python3\"', newText: '\"ir\"'");
        fails(ErrorCode.NOT_FOUND, "edit", "path: 'a.ipynb', oldText: '\"ir\"', newText: '\"ir'");
        fails(ErrorCode.UNSOUND, "write", "path: 'a.ipynb', content: '{\"cells\": ['");
        succeeds("write", "path: 'b.ipynb', content: '# %%\nx = 1\n'");

        assertThat(get("a.ipynb")).isEqualTo(NOTEBOOK.replace("python3", "ir"));
        assertThat(new ObjectMapper()
                        .readTree(get("b.ipynb"))
                        .at("/cells/0/source/0")
                        .asText())
                .isEqualTo("x = 1");
    }

    @Test
    void anyCellsComeBackAsTheyWereWritten() throws Exception {
        Random random = new Random(3);
        List<String> lines = List.of("x = \"a\"", "\\n", "# \\%%", "\tü😀", "", "]},");
        for (int round = 0; round < 200; round++) {
            String text = IntStream.range(0, random.nextInt(4))
                    .mapToObj(cell -> (random.nextBoolean() ? "# %%\n" : "# %% [markdown]\n")
                            + random.ints(random.nextInt(4), 0, lines.size())
                                    .mapToObj(line -> lines.get(line) + "\n")
                                    .collect(joining())
                            + "end\n")
                    .collect(joining());

            String json = Notebook.of("a.ipynb", get("a.ipynb"))
                    .orElseThrow()
                    .withText(text)
                    .orElseThrow();

            assertThat(Notebook.of("a.ipynb", json).orElseThrow().text()).isEqualTo(text);
            assertThat(json).endsWith(NOTEBOOK.substring(NOTEBOOK.indexOf(",\n \"metadata\"")));
            put("a.ipynb", json);
        }
    }
}
