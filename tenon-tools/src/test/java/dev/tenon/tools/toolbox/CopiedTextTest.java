package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Line numbers and conflict markers, which models copy from what they read. */
class CopiedTextTest extends ToolboxTestBase {
    private static final String NOTES = "# Kites\n\nFind a field.\nRun for a while.\nLet it go.\n";
    private static final String CONFLICT =
            "def height():\n<<<<<<< HEAD\n    return 10\n=======\n    return 20\n>>>>>>> tall\n\n\ndef tail():\n    return 1\n";
    private static final String BOTH_SIDES = "<<<<<<< HEAD\n    return 10\n=======\n    return 20\n>>>>>>> tall\n";

    static Stream<String> numberedEdits() {
        return Stream.of(
                "apply update: '<!-- ... existing code ... -->\n3\tFind a field.\n4\tRun for a mile.\n5\tLet it go.'",
                "apply update: '     3\tFind a field.\n     4\tRun for a mile.\n     5\tLet it go.'",
                "apply update: '<<<<<<< SEARCH\n4\tRun for a while.\n=======\n4\tRun for a mile.\n>>>>>>> REPLACE'",
                "apply update: '<<<<<<< SEARCH\nRun for a while.\n=======\n4\tRun for a mile.\n>>>>>>> REPLACE'",
                "apply update: '@@\n 3\tFind a field.\n-4\tRun for a while.\n+4\tRun for a mile.'",
                "apply symbol: 'Kites', update: '1\t# Kites\n2\n3\tFind a field.\n4\tRun for a mile.\n5\tLet it go.'",
                "edit oldText: '4\tRun for a while.', newText: '4\tRun for a mile.'",
                "edit oldText: 'Run for a while.', newText: '4\tRun for a mile.'",
                "write content: '1\t# Kites\n2\t\n3\tFind a field.\n4\tRun for a mile.\n5\tLet it go.\n'");
    }

    @ParameterizedTest
    @MethodSource("numberedEdits")
    void lineNumbersNeverReachAFile(String call) throws Exception {
        put("a.md", NOTES);

        run("a.md", call);

        assertThat(get("a.md")).isEqualTo(NOTES.replace("while", "mile"));
    }

    @Test
    void aTableInAStringKeepsItsNumbers() throws Exception {
        put("a.py", "ROWS = \"\"\"\nnone\n\"\"\"\n");

        run("a.py", "edit oldText: 'none', newText: '1\tred\n2\tblue'");

        assertThat(get("a.py")).contains("1\tred\n2\tblue");
    }

    @Test
    void aTableKeepsItsOwnNumbers() throws Exception {
        put("a.tsv", "1\tred\n2\tblue\n3\tgrey\n");

        run("a.tsv", "apply update: '1\tred\n2\tgreen\n3\tgrey'");
        run("a.tsv", "edit oldText: '3\t3\tgrey', newText: '3\t3\tgrey\n4\tpink'");
        run("b.tsv", "write content: '1\tred\n2\tblue\n'");

        assertThat(get("a.tsv")).isEqualTo("1\tred\n2\tgreen\n3\tgrey\n4\tpink\n");
        assertThat(get("b.tsv")).isEqualTo("1\tred\n2\tblue\n");
    }

    static Stream<String> resolutions() {
        return Stream.of(
                "apply update: 'def height():\n    return 20\n\n# ... existing code ...'",
                "apply update: '<<<<<<< SEARCH\n" + BOTH_SIDES + "=======\n    return 20\n>>>>>>> REPLACE'",
                "apply update: '@@\n def height():\n-<<<<<<< HEAD\n-    return 10\n-=======\n     return 20\n->>>>>>> tall'",
                "apply update: '*** Begin Patch\n*** Update File: a.py\n@@\n-<<<<<<< HEAD\n-    return 10\n-=======\n     return 20\n->>>>>>> tall\n*** End Patch'",
                "apply symbol: 'height', update: 'def height():\n    return 20'",
                "edit oldText: '" + BOTH_SIDES + "', newText: '    return 20\n'");
    }

    @ParameterizedTest
    @MethodSource("resolutions")
    void aConflictIsResolvedInAnyFormat(String call) throws Exception {
        put("a.py", CONFLICT);

        assertThat(run("a.py", call)).doesNotContain("errors");

        assertThat(get("a.py")).isEqualTo(CONFLICT.replace(BOTH_SIDES, "    return 20\n"));
    }

    @Test
    void markersThatStayAreErrors() throws Exception {
        put("a.txt", CONFLICT);

        assertThat(run("a.txt", "edit oldText: 'tail', newText: 'string'"))
                .contains("a.txt:2: a marker of an unresolved merge conflict");
        assertThat(run("a.txt", "edit oldText: '<<<<<<< HEAD\n', newText: ''")).contains("a.txt:5: a marker");
    }

    private String run(String path, String call) throws Exception {
        String[] parts = call.split(" ", 2);
        return succeeds(parts[0], "path: '" + path + "', " + parts[1]).text();
    }
}
