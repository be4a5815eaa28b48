package dev.tenon.source.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.source.text.Lines;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutlineTest {
    @Test
    void aDefinitionRunsFromItsCommentsToItsCloser() {
        String java = """
                class Cart {
                    /**
                     * Adds up.
                     */
                    @Override
                    public int total(
                            int tax) {
                        if (tax > 0) {
                            log("}");
                        }
                        return sum(tax);
                    }
                    /** Empties. */
                    void clear()
                    {
                    }
                }
                """;

        assertThat(Outline.of(Lines.of(java), Language.named("java")))
                .containsExactly(
                        new Outline.Definition("Cart", Outline.Kind.TYPE, 0, 0, 17),
                        new Outline.Definition("Cart.total", Outline.Kind.FUNCTION, 1, 5, 12),
                        new Outline.Definition("Cart.clear", Outline.Kind.FUNCTION, 12, 13, 16));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.py  | async def fetch(url):                  | fetch
            a.go  | func (s *Server) Close() error {       | Server.Close
            a.rs  | pub(crate) fn parse<T>(text: &str) {   | parse
            a.ts  | export const load = async (id) => {    | load
            a.js  | async save (entity) {                  | save
            a.lua | local function M.setup(opts)           | M.setup
            a.cpp | static int Shape::area(int side) {     | Shape.area
            a.ex  | defmodule Shop.Cart do                 | Shop.Cart
            a.kt  | public expect class Clock {            | Clock
            a.c   | typedef unsigned long ticks_t;         | ticks_t
            a.hs  | total :: Cart -> Int                   | total
            a.md  | ## How to build                        | How to build
            a.sh  | cleanup() {                            | cleanup
            a.css | .card:hover {                          | .card:hover
            """)
    void namesDefinitionsInAnyLanguage(String path, String line, String name) {
        assertThat(Outline.of(List.of(line), Language.of(path)))
                .extracting(Outline.Definition::name)
                .containsExactly(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"if (ready) {", "return load(id);", "describe('x', () => {", "// function old() {"})
    void statementsDefineNothing(String line) {
        assertThat(Outline.of(List.of(line), Language.named("javascript"))).isEmpty();
    }

    @Test
    void valuesCountOutsideFunctionsAndMethodsBelongToTheTypeThatTheyExtend() {
        String rust =
                "const MOST: u8 = 3;\nimpl<T> Show for Cart<T> {\n    fn show() {\n        let width = 1;\n    }\n}\n";

        assertThat(Outline.of(Lines.of(rust), Language.named("rust")))
                .extracting(Outline.Definition::name)
                .containsExactly("MOST", "Cart", "Cart.show");
    }

    @Test
    void findsTypeScriptsLongSignaturesAndTitledTests() {
        String text = """
                class App {
                  route<
                    P extends string,
                  >(path: P) {
                    go()
                  }
                  redirect = <T>(
                    to: T
                  ): Reply => {
                    const first = 1
                  }
                }
                it('routes', () => {
                  const app = 1
                })
                """;

        assertThat(Outline.of(Lines.of(text), Language.named("typescript")))
                .extracting(found -> found.kind() + " " + found.name() + " " + found.to())
                .containsExactly(
                        "TYPE App 12", "FUNCTION App.route 6", "FUNCTION App.redirect 11", "SECTION routes 15");
    }

    @Test
    void stringsAndPatternsHideNothingAndAddNothing() {
        assertThat(Outline.of(Lines.of("def a():\n    s = '''\ndef b():\n'''\n    return s\n"), Language.PYTHON))
                .containsExactly(new Outline.Definition("a", Outline.Kind.FUNCTION, 0, 0, 5));
        assertThat(Outline.of(
                        Lines.of("const r = /[`{]/;\nfunction f() {\n}\nconst s = `x`;\n"),
                        Language.named("javascript")))
                .extracting(Outline.Definition::name)
                .containsExactly("r", "f", "s");
    }

    @Property(seed = "3", tries = 500)
    void anyTextHasAnOutlineWithinItsLines(@ForAll("soup") String text, @ForAll("languages") Language language) {
        Lines lines = Lines.of(text);

        assertThat(Outline.of(lines, language))
                .allMatch(found -> found.from() >= 0 && found.from() < found.to() && found.to() <= lines.size());
    }

    @Provide
    Arbitrary<Language> languages() {
        return Arbitraries.of(Language.all());
    }

    @Provide
    Arbitrary<String> soup() {
        return Arbitraries.of(
                        "\n", "\n", "  ", "\t", "{", "}", "(", ")", "\"", "'", "`", "/*", "*/", "//", "/", "#", "\\",
                        "@a", "def f", "class C", "end", "else", ":", "\"\"\"")
                .list()
                .ofMaxSize(60)
                .map(parts -> String.join("", parts));
    }
}
