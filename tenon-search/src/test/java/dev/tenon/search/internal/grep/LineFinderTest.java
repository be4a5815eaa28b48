package dev.tenon.search.internal.grep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.search.internal.regex.Regex;
import dev.tenon.search.results.FileMatches;
import dev.tenon.source.text.Lines;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class LineFinderTest {
    @Provide
    Arbitrary<String> patterns() {
        return Arbitraries.of(
                        "a",
                        "ab",
                        "abababab",
                        "aBBa",
                        "[ab]{4}",
                        "\\w{5}",
                        "b+",
                        "(?:ab|ba){2}",
                        " ",
                        "é",
                        "^",
                        "\\b",
                        "a?")
                .list()
                .ofMinSize(1)
                .ofMaxSize(4)
                .map(parts -> String.join("", parts));
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of("a", "b", "ab", "abab", "B", " ", "é", "\n", "\r\n", "-".repeat(300))
                .list()
                .ofMaxSize(80)
                .map(parts -> String.join("", parts) + "\n");
    }

    @Property(seed = "23", tries = 3000)
    void skippingFindsWhatMatchingEachLineDoes(
            @ForAll("patterns") String pattern, @ForAll("texts") String text, @ForAll boolean caseSensitive) {
        Regex regex = new Regex(pattern, false, caseSensitive);
        Lines lines = Lines.of(text);

        assertThat(new LineFinder(regex).find(new NumberedText(text), Integer.MAX_VALUE))
                .map(FileMatches.Line::number)
                .isEqualTo(IntStream.range(0, lines.size())
                        .filter(line -> regex.matcher()
                                        .endOfMatch(
                                                lines.get(line),
                                                0,
                                                lines.get(line).length())
                                >= 0)
                        .boxed()
                        .toList());
    }
}
