package dev.tenon.source.text;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class LinesTest {
    @Test
    void eachLineHasItsOwnEnding() {
        Lines lines = Lines.of("a\r\nb\n\nc");

        assertThat(lines).containsExactly("a", "b", "", "c");
        assertThat(IntStream.range(0, 4).mapToObj(lines::ending)).containsExactly("\r\n", "\n", "\n", "");
    }

    @Test
    void aLoneCarriageReturnEndsALineOnlyWhereThereIsNoLineFeed() {
        assertThat(Lines.of("a\rb\r")).containsExactly("a", "b");
        assertThat(Lines.of("a\rb\n")).containsExactly("a\rb");
    }

    @Property(seed = "2")
    void linesAndEndingsAddUpToTheText(@ForAll("texts") String text) {
        Lines lines = Lines.of(text);

        assertThat(IntStream.range(0, lines.size())
                        .mapToObj(line -> lines.get(line) + lines.ending(line))
                        .collect(joining()))
                .isEqualTo(text);
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.strings().withChars("a \r\n").ofMaxLength(12);
    }
}
