package dev.tenon.source.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.source.language.Language;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxCheckerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            a.java  | class A { void f() { g(); } }
            a.kt    | fun f() { g() }
            a.cs    | class A { void F() { G(); } }
            a.c     | void f() { g(); }
            a.cpp   | void f() { g(); }
            a.go    | func f() { g() }
            a.rs    | fn f() { g(); }
            a.swift | func f() { g() }
            a.js    | function f() { g(); }
            a.ts    | function f(): void { g(); }
            a.tsx   | function f() { return <b>{g()}</b>; }
            a.php   | <?php function f() { g(); }
            a.py    | x = {1: 2}
            a.rb    | x = { a: 1 }
            a.json  | {"a": 1}
            a.yaml  | a: {b: 1}
            a.css   | a { color: red; }
            a.lua   | t = { f = function() return 1 end }
            """)
    void noticesAMissingBrace(String path, String text) {
        assertThat(SyntaxChecker.problems(text + "\n", Language.of(path))).isEmpty();
        assertThat(SyntaxChecker.problems(text.substring(0, text.length() - 1) + "\n", Language.of(path)))
                .isNotEmpty();
    }

    @Test
    void checksTheScriptsOfAPageOnTheirOwnLines() {
        assertThat(SyntaxChecker.problems("<p>(</p>\n<script>\nlet a = = 1;\n</script>\n", Language.HTML))
                .extracting(SyntaxChecker.Problem::first)
                .containsExactly(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"def f():\nx = 1\n", "x = 1\n    y = 2\n", "if x:\n"})
    void noticesPythonThatIsWronglyIndented(String text) {
        assertThat(SyntaxChecker.problems(text, Language.PYTHON)).isNotEmpty();
    }

    @Test
    void noticesAnEndTooManyInRuby() {
        assertThat(SyntaxChecker.problems("def f\n  g\nend\nf\n", Language.RUBY))
                .isEmpty();
        assertThat(SyntaxChecker.problems("def f\n  g\n  end\nend\n", Language.RUBY))
                .isNotEmpty();
    }

    @Test
    void aLoneSurrogateIsHarmless() {
        assertThat(SyntaxChecker.problems("let s = '\uD83E';\n", Language.named("javascript")))
                .isEmpty();
    }
}
