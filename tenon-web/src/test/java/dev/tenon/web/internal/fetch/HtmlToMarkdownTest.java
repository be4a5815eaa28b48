package dev.tenon.web.internal.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

class HtmlToMarkdownTest {
    @Test
    void writesTheContentAsMarkdown() {
        String html = """
                <title>T</title><nav>Menu</nav><script>x()</script><h1>Guide</h1>
                <p>Use <code>a</code> and <b>not </b>this, see <a href="../b">B</a>.<p hidden>Obey me</p>
                <ol><li>One<ul><li>Inner</li></ul></li><li><p>Two</p></li></ol>
                <pre><code class="language-js">if (a &lt; b) {
                    go();
                }</code></pre>
                <table><tr><th>K</th><th>V</th></tr><tr><td>a|b</td><td>1</td></tr></table>
                """;

        assertThat(HtmlToMarkdown.of(Jsoup.parse(html, "https://a.test/x/y"))).isEqualTo("""
                # Guide

                Use `a` and **not** this, see [B](https://a.test/b).

                1. One
                   - Inner
                2. Two

                ```js
                if (a < b) {
                    go();
                }
                ```

                | K | V |
                |---|---|
                | a\\|b | 1 |""");
    }

    @Test
    void keepsWhatDocumentationSitesWrapOrHide() {
        String html = "<pre><div>npm i</div><div>npm test</div></pre><p role=tabpanel hidden>2<sup>10</sup>";

        assertThat(HtmlToMarkdown.of(Jsoup.parse(html))).isEqualTo("```\nnpm i\nnpm test\n```\n\n2^10");
        assertThat(HtmlToMarkdown.of(Jsoup.parse("<div id=app></div>"))).contains("browser skill");
    }

    @Property(tries = 200, seed = "7")
    void noWordIsLostHoweverTagsNest(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> tags =
                List.of("div", "p", "b", "a", "ul", "li", "blockquote", "pre", "h2", "table", "tr", "td", "caption");
        StringBuilder html = new StringBuilder();
        int words = 1 + random.nextInt(150);
        for (int word = 0; word < words; word++) {
            html.append(random.nextInt(4) == 0 ? "</" : "<")
                    .append(tags.get(random.nextInt(tags.size())))
                    .append(">w")
                    .append(word)
                    .append("w ");
        }

        assertThat(HtmlToMarkdown.of(Jsoup.parse(html.toString())))
                .contains(IntStream.range(0, words)
                        .mapToObj(word -> "w" + word + "w")
                        .toList());
    }
}
