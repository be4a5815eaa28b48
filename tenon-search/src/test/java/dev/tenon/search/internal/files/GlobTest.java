package dev.tenon.search.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *.ts            | src/deep/a.ts    | true
            src/*.ts        | src/deep/a.ts    | false
            src/**/*.ts     | src/a.ts         | true
            *.{js,ts}       | a.ts             | true
            a?.[ch]         | ab.h             | true
            a.[!ch]         | a.c              | false
            app/[id]/*.tsx  | app/[id]/p.tsx   | true
            a+b(.txt        | a+b(.txt         | true
            """)
    void matches(String glob, String path, boolean expected) {
        assertThat(Glob.of(glob).matches(path)).isEqualTo(expected);
    }

    @Property(seed = "4")
    void anyTextIsAGlobAndNeedsItsLetters(@ForAll("globs") String glob) {
        assertThat(Glob.of("q" + glob).matches("other")).isFalse();
    }

    @Provide
    Arbitrary<String> globs() {
        return Arbitraries.strings().withChars("az*?[]{},!-/\\.(").ofMaxLength(12);
    }
}
