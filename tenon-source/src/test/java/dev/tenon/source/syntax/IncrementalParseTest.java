package dev.tenon.source.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.source.language.Language;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class IncrementalParseTest {
    private static final List<String> LINES = List.of(
            "def f(é):\n", "    x = '森'\n", "    return (1,\n", "        2)\n", "y = 2\n", "\"\"\"\n", "\n", ")\n");

    @Property(seed = "23", tries = 500)
    void anEarlierTreeChangesNoVerdict(@ForAll Random random) {
        List<String> lines = new ArrayList<>(Collections.nCopies(8, LINES.subList(0, 5)).stream()
                .flatMap(List::stream)
                .toList());
        String before = String.join("", lines);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(lines.size());
            lines.subList(at, at + random.nextInt(2)).clear();
            lines.add(at, LINES.get(random.nextInt(LINES.size())));
        }
        String after = String.join("", lines);

        try (SyntaxTree old = SyntaxTree.parse(before, Language.PYTHON).orElseThrow();
                SyntaxTree reparsed =
                        old.reparse(before, after, Language.PYTHON).orElseThrow();
                SyntaxTree fresh = SyntaxTree.parse(after, Language.PYTHON).orElseThrow()) {
            assertThat(reparsed.faults().isEmpty())
                    .as(after)
                    .isEqualTo(fresh.faults().isEmpty());
        }
    }
}
