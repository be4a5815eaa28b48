package dev.tenon.tools.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WildcardCommandTest {
    @Property(seed = "22", tries = 3000)
    void aStarMeansWhatItDoesInARegularExpression(
            @ForAll @Chars({'a', 'b', '*'}) @StringLength(min = 1, max = 6) String pattern,
            @ForAll @Chars({'a', 'b'}) @StringLength(max = 6) String command) {
        assertThat(WildcardCommand.of(pattern).matches(command)).isEqualTo(command.matches(pattern.replace("*", ".*")));
    }

    @ParameterizedTest
    @CsvSource({
        "git * main,git push origin main,true",
        "git * main,git push main x,false",
        "ls *,ls,true",
        "ls *,lsof,false",
        "ls*,lsof,true",
        "git push,git push -f,false"
    })
    void wordsHaveTheirBounds(String pattern, String command, boolean matches) {
        assertThat(WildcardCommand.of(pattern).matches(command)).isEqualTo(matches);
    }
}
