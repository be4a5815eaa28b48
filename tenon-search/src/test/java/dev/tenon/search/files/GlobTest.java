package dev.tenon.search.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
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
            src/a[_-]b.js   | src/a-b.js       | true
            src/a[_-]b.js   | src/a.b.js       | false
            {a,{b,c}/d}/*.x | c/d/e.x          | true
            {a,{b,c}/d}/*.x | c/e.x            | false
            a{,.min}.js     | a.js             | true
            [{,]a           | ,a               | true
            a{b             | a{b              | true
            a{*             | a{b              | true
            a[b             | a[b              | true
            [user-id]/*     | [user-id]/p.tsx  | true
            [[...all]]/*    | [[...all]]/p.tsx | true
            my file.txt     | a/my file.txt    | true
            !a              | !a               | true
            docs/           | docs/a/b.md      | true
            """)
    void matches(String glob, String path, boolean expected) {
        assertThat(Glob.of(glob).matches(path)).isEqualTo(expected);
    }

    /** The examples of the manuals gitignore(5) and glob(7). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hello.*         | a/hello.java     | true
            /hello.*        | hello.c          | true
            /hello.*        | a/hello.java     | false
            doc/frotz       | doc/frotz        | true
            doc/frotz       | a/doc/frotz      | false
            foo/*           | foo/test.json    | true
            foo/*           | foo/bar/hello.c  | false
            **/foo          | foo              | true
            **/foo/bar      | a/b/foo/bar      | true
            abc/**          | abc/x/y          | true
            abc/**          | abc              | false
            a/**/b          | a/b              | true
            a/**/b          | a/x/y/b          | true
            a/x**y          | a/x/y            | false
            a/x**y          | a/xzy            | true
            a?b             | a/b              | false
            [a-zA-Z].c      | Q.c              | true
            [^a].c          | a.c              | false
            []!].c          | ].c              | true
            [[:digit:]].c   | 7.c              | true
            [[:digit:]].c   | d.c              | false
            \\*.c           | *.c              | true
            \\*.c           | a.c              | false
            """)
    void agreesWithGit(String glob, String path, boolean expected) {
        assertThat(Glob.of(glob).matches(path)).isEqualTo(expected);
    }

    @Test
    void aGlobThatCannotBeUsedIsRefused() {
        assertThatThrownBy(() -> Glob.of("{a,b}".repeat(20))).hasMessageContaining("at most 1000 alternatives");
        assertThatThrownBy(() -> Glob.of("a".repeat(3000))).hasMessageContaining("at most 2000 characters");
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
