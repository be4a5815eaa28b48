package dev.tenon.search.internal.regex;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegexTest {
    @Property(seed = "1", tries = 3000)
    void agreesWithJavaAndEveryMatchHasTheLiterals(@ForAll long seed) {
        RandomPatterns random = new RandomPatterns(seed);
        String pattern = random.pattern();
        boolean caseSensitive = random.coin();
        Regex regex = new Regex(pattern, false, caseSensitive);
        LineMatcher matcher = regex.matcher();
        Pattern reference = Pattern.compile(
                pattern, Pattern.UNICODE_CHARACTER_CLASS | (caseSensitive ? 0 : Pattern.CASE_INSENSITIVE));
        for (int round = 0; round < 20; round++) {
            String line = random.line();
            boolean matches = matcher.endOfMatch(line, 0, line.length()) >= 0;

            assertThat(matches)
                    .as("%s in %s", pattern, line)
                    .isEqualTo(reference.matcher(line).find());
            UnaryOperator<String> fold = text -> regex.needsAnyCase() ? text.toLowerCase(Locale.ROOT) : text;
            assertThat(matches ? regex.needs() : List.<Set<String>>of())
                    .as("%s in %s", pattern, line)
                    .allMatch(texts -> texts.stream().map(fold).anyMatch(fold.apply(line)::contains));
        }
    }

    @Property(seed = "2", tries = 3000)
    void anyTextIsAPatternOrIsRefusedWithAReason(@ForAll long seed) {
        String signs = "()[]{}|*+?\\^$-&:,.<>=!Ppxuwi19a\n\uD83E";
        Random random = new Random(seed);
        String pattern = random.ints(random.nextInt(9), 0, signs.length())
                .mapToObj(at -> signs.substring(at, at + 1))
                .collect(joining());
        try {
            assertThat(new Regex(pattern, false, true).matcher().endOfMatch("a(x)", 0, 4))
                    .isBetween(-1, 4);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal)
                    .isExactlyInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining(" ");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            func main\\(\\) {    § func main() {
            [[:upper:]]\\p{Han}  § aB总
            [\\w&&[^a]--b]\\x{21} § c!
            (?x) a \\  b # note  § a b
            \\<(?P<n>id)\\>      § an id
            []a-]{2}             § ]-
            """)
    void readsWhatModelsWrite(String pattern, String line) {
        assertThat(new Regex(pattern, false, true).matcher().endOfMatch(line, 0, line.length()))
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource({
        "a(?=b),look-ahead",
        "(a)\\1,backreferences",
        "a\\nb,line break",
        "(a{999}){999},repetitions",
        "[b-a],range"
    })
    void saysWhatItCannotDo(String pattern, String reason) {
        assertThatThrownBy(() -> new Regex(pattern, false, true)).hasMessageContaining(reason);
    }

    @Test
    void aPatternWithMoreStatesThanAreKeptStillMatches() {
        String line = new Random(3)
                .ints(100_000, 'a', 'c')
                .mapToObj(Character::toString)
                .collect(joining());
        LineMatcher matcher = new Regex("(a|b)*a[ab]{20}c", false, true).matcher();

        assertThat(matcher.endOfMatch(line, 0, line.length())).isNegative();
        assertThat(matcher.endOfMatch(line + "a".repeat(21) + "c", 0, line.length() + 22))
                .isPositive();
    }
}
