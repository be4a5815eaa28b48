package dev.tenon.agent.internal.skill;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.agent.internal.markdown.FrontMatter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FrontMatterTest {
    @Test
    void readsPlainLinesAndYaml() throws IOException {
        assertThat(FrontMatter.of("---\ndescription: Use when: a file is big\n---\nBody\n---\n"))
                .isEqualTo(new FrontMatter(Map.of("description", "Use when: a file is big"), "Body\n---"));
        assertThat(FrontMatter.of("---\na: >\n  one\n  two\nb:\n  - x\n  - 'y'\n---")
                        .fields())
                .isEqualTo(Map.of("a", "one two\n", "b", "x, y"));
    }

    @Test
    void takesCommentsAndAColonInADescriptionOfSeveralLines() throws IOException {
        Map<String, String> fields = FrontMatter.of(
                        "---\nname: b # note\ndescription: Use when: one\n  or two\ntools:\n  - Read\n---")
                .fields();

        assertThat(fields).containsEntry("name", "b").containsEntry("tools", "Read");
        assertThat(fields.get("description")).isEqualToIgnoringWhitespace("Use when: one or two");
    }

    @Property(tries = 500, seed = "11")
    void anyFrontMatterIsReadOrRefusedAndLeavesTheBodyWhole(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> parts = List.of(
                "name",
                "description",
                ": ",
                ":",
                "\n",
                "\n  ",
                "- ",
                "[",
                "]",
                "{",
                "'",
                "\"",
                "|",
                ">",
                "&a ",
                "*a",
                "!!x ",
                "#",
                "\t",
                "é",
                "\\u",
                "\0");
        String front = random.ints(random.nextInt(25), 0, parts.size())
                .mapToObj(parts::get)
                .collect(joining());
        try {
            assertThat(FrontMatter.of("---\n" + front + "\n---\nBody: [\n").body())
                    .isEqualTo("Body: [");
        } catch (IOException refusal) {
            assertThat(refusal).hasMessageContaining("YAML");
        }
    }
}
