package dev.tenon.app.usage;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
    private final Options usage = new Options();
    private final Option<String> loud = usage.flag("-l --loud", "Shout.");
    private final Option<String> fast = usage.flag("-f --fast", "Hurry.");
    private final Option<Integer> count = usage.option("-n --count", "N", "How many.", Integer::valueOf);
    private final Option<String> words =
            usage.operand("WORD", "What to say.").required().repeated();

    @ParameterizedTest
    @ValueSource(strings = {"a --loud --fast --count 3 -", "-lf a --count=3 -", "-n9 -fln3 a -", "-l -f -n=3 -- a -"})
    void takesTheUsualSpellings(String line) {
        usage.read(List.of(line.split(" ", -1)));

        assertThat(List.of(loud, fast)).allMatch(Option::isGiven);
        assertThat(count.value()).hasValue(3);
        assertThat(words.all()).containsExactly("a", "-");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a --luod|Did you mean `--loud`?",
                "a -loud|no option -loud",
                "a --count|needs its N",
                "a --count --loud|needs its N",
                "a --count x|needs a number",
                "a --loud=no|takes no value",
                "--loud|WORD is missing"
            })
    void saysWhatIsWrong(String line, String message) {
        assertThatThrownBy(() -> usage.read(List.of(line.split(" ", -1))))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }

    @Property(tries = 500, seed = "5")
    void anyLineIsReadOrRefusedAndAllAfterTwoDashesIsText(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> parts = List.of("-", "--", "=", "l", "n", "count", "loud", "3", " ", "é");
        List<String> line = Stream.generate(() -> random.ints(random.nextInt(4), 0, parts.size())
                        .mapToObj(parts::get)
                        .collect(joining()))
                .limit(1 + random.nextInt(4))
                .toList();
        try {
            new OptionsTest().usage.read(line);
        } catch (UsageException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }

        OptionsTest fresh = new OptionsTest();
        fresh.usage.read(Stream.concat(Stream.of("--"), line.stream()).toList());
        assertThat(fresh.words.all()).isEqualTo(line);
    }
}
