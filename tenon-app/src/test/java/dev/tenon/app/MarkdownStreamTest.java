package dev.tenon.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.app.text.MarkdownStream;
import dev.tenon.app.text.Style;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.jline.utils.AttributedString;
import org.junit.jupiter.api.Test;

class MarkdownStreamTest {
    private static List<AttributedString> rendered(List<String> pieces, int width) {
        MarkdownStream stream = new MarkdownStream();
        List<AttributedString> rows = new ArrayList<>();
        for (String piece : pieces) {
            rows.addAll(stream.add(piece, width));
            assertThat(stream.preview(width)).allMatch(row -> row.columnLength() <= width);
        }
        rows.addAll(stream.finish(width));
        return rows;
    }

    @Test
    void blocksAreLaidOutAndCodeIsColoured() {
        List<AttributedString> rows = rendered(
                List.of(
                        "# Head\n- **one** two three four\n\n| a | b |\n|--|--|\n| 森林 | c |\n```py\nif x: # *why*\n```\n<b> [a](u)"),
                16);

        assertThat(rows)
                .extracting(AttributedString::toString)
                .containsExactly(
                        "Head", "• one two three", "  four", "", "a    │ b", "森林 │ c", "  if x: # *why*", "<b> a (u)");
        assertThat(rows.get(6).styleAt(2)).isEqualTo(Style.KEYWORD.of("if").styleAt(0));
    }

    @Provide
    Arbitrary<List<String>> pieces() {
        return Arbitraries.of(
                        "\n", "\n", " ", "word", "森", "🦉", "*", "`", "```", "|", "- ", "# ", "[", "](", ")", "\033[2J",
                        "&#27;", "&#10;", "\u009b", "\r", "\t", "\u202e")
                .list()
                .ofMaxSize(60);
    }

    @Property(seed = "1", tries = 500)
    void howATextIsSplitDoesNotMatterAndNoControlCharacterGetsThrough(
            @ForAll("pieces") List<String> pieces, @ForAll @IntRange(min = 11, max = 40) int width) {
        List<AttributedString> rows = rendered(pieces, width);

        assertThat(rows).isEqualTo(rendered(List.of(String.join("", pieces)), width));
        assertThat(rows).allMatch(row -> row.toString().matches("[^\\p{Cc}\u202e]*"));
    }

    @Test
    void aTableThatIsTooWideIsWrappedWithinItsColumns() {
        MarkdownStream stream = new MarkdownStream();
        stream.add("| Key | Meaning |\n|:-:|---|\n| a | one two three four |\n| 森 | `x \\| y` |\n", 16);

        assertThat(stream.finish(16))
                .map(Object::toString)
                .containsExactly("Key │ Meaning", " a  │ one two", "    │ three four", "森  │ x | y");
    }
}
