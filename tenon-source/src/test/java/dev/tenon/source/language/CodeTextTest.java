package dev.tenon.source.language;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CodeTextTest {
    @Test
    void blanksCommentsAndStringsButNotTheCodeInThem() {
        assertThat(CodeText.of("a = f'{{b}} {c['d']}' # e\n", Language.PYTHON))
                .isEqualTo("a = f'      {c[' ']}'    \n");
        assertThat(CodeText.of("/* a\r\n */ b('\\'', \"//\")", Language.named("java")))
                .isEqualTo("    \r\n    b('  ', \"  \")");
    }

    @Property(seed = "1", tries = 2000)
    void anyTextKeepsItsLinesAndOnlyLosesCharacters(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> pieces = List.of(
                "\"", "'", "`", "\"\"\"", "f", "r#", "$", "${", "#{", "{", "}", "\\(", ")", "\\", "/", "/*", "*/", "//",
                "#", "\n", "\r\n", "a", " ");
        String text = random.ints(random.nextInt(25), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(joining());

        String code = CodeText.of(
                text, Language.all().get(random.nextInt(Language.all().size())));

        assertThat(code).hasSameSizeAs(text);
        assertThat(IntStream.range(0, text.length()))
                .allMatch(
                        at -> code.charAt(at) == text.charAt(at) || (code.charAt(at) == ' ' && text.charAt(at) > ' '));
    }
}
