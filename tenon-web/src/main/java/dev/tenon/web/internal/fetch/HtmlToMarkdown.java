package dev.tenon.web.internal.fetch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** Writes the content of an HTML page as Markdown. */
final class HtmlToMarkdown {
    private static final String NOT_CONTENT =
            "script, style, noscript, template, svg, iframe, nav, select, [hidden]:not([role=tabpanel]), [aria-hidden=true]:not([role=tabpanel])";
    /** Each level may indent all the text in it, so below this depth there is only plain text. */
    private static final int MAX_DEPTH = 60;

    private HtmlToMarkdown() {}

    static String of(Document page) {
        page.select(NOT_CONTENT).remove();
        Element content = Objects.requireNonNullElse(page.selectFirst("main, [role=main]"), page.body());
        String title = content.selectFirst("h1") == null && !page.title().isBlank() ? "# " + page.title() + "\n\n" : "";
        String text = inside(content, 0).strip();
        return title
                + (text.isEmpty()
                        ? "[The page has no text of its own. If scripts make it, the browser skill can show it.]"
                        : text);
    }

    private static String inside(Element element, int depth) {
        if (depth > MAX_DEPTH) {
            return element.text();
        }
        StringBuilder text = new StringBuilder();
        element.childNodes().forEach(child -> append(text, write(child, depth + 1)));
        return text.toString();
    }

    /** Blocks meet at one blank line, and words at one space. */
    private static void append(StringBuilder text, String more) {
        boolean block = more.startsWith("\n\n");
        while (block && !text.isEmpty() && Character.isWhitespace(text.charAt(text.length() - 1))) {
            text.setLength(text.length() - 1);
        }
        boolean spaced = !text.isEmpty() && Character.isWhitespace(text.charAt(text.length() - 1));
        text.append(spaced && more.startsWith(" ") ? more.stripLeading() : more);
    }

    private static String write(Node node, int depth) {
        if (!(node instanceof Element element)) {
            return node instanceof TextNode words ? words.text() : "";
        }
        String tag = element.normalName();
        return switch (tag) {
            case "h1", "h2", "h3", "h4", "h5", "h6" ->
                block("#".repeat(tag.charAt(1) - '0') + " " + oneLine(inside(element, depth)));
            case "pre" -> block(fenced(element));
            case "code", "kbd" -> around("`", element.text(), "`");
            case "b", "strong" -> around("**", inside(element, depth), "**");
            case "i", "em" -> around("*", inside(element, depth), "*");
            case "a" -> link(element, inside(element, depth));
            case "img" -> around("![", element.attr("alt"), "]");
            case "sup" -> around("^", inside(element, depth), "");
            case "br" -> "\n";
            case "hr" -> block("---");
            case "ul", "ol" -> block(list(element, depth));
            case "blockquote" -> block(inside(element, depth).strip().replaceAll("(?m)^", "> "));
            case "table" -> block(isLayout(element) ? inside(element, depth) : table(element, depth));
            default -> element.isBlock() ? block(inside(element, depth)) : inside(element, depth);
        };
    }

    private static String link(Element link, String text) {
        String target = link.absUrl("href");
        return target.startsWith("http") && !link.attr("href").startsWith("#")
                ? around("[", text, "](" + target + ")")
                : text;
    }

    private static String fenced(Element code) {
        Matcher language = Pattern.compile("language-([\\w+#]+)")
                .matcher(String.join(" ", code.select("[class*=language-]").eachAttr("class")));
        // Highlighters give each line a block of its own.
        code.select("div + div").stream()
                .filter(line -> !requireNonNull(line.previousElementSibling())
                                .wholeText()
                                .endsWith("\n")
                        && line.previousSibling() instanceof Element)
                .forEach(line -> line.prependText("\n"));
        String text = code.wholeText().stripTrailing();
        String fence = text.contains("```") ? "`````" : "```";
        return fence + (language.find() ? language.group(1) : "") + "\n" + text + "\n" + fence;
    }

    private static String list(Element list, int depth) {
        StringJoiner items = new StringJoiner("\n");
        int number = 0;
        for (Node child : list.childNodes()) {
            String text = write(child, depth + 1).strip().replace("\n\n", "\n");
            // Pages also put text and inner lists between the items.
            String mark = !child.nameIs("li") ? "  " : list.nameIs("ol") ? ++number + ". " : "- ";
            if (!text.isEmpty()) {
                items.add(mark + text.replace("\n", "\n" + " ".repeat(mark.length())));
            }
        }
        return items.toString();
    }

    /** Tells whether a table has more than plain cells: blocks that no row can hold, or text outside of cells. */
    private static boolean isLayout(Element table) {
        return !table.children().select("table, pre").isEmpty()
                || !table.select("caption, td, th")
                        .text()
                        .replace(" ", "")
                        .equals(table.text().replace(" ", ""));
    }

    private static String table(Element table, int depth) {
        List<String> rows = new ArrayList<>();
        for (Element row : table.select("tr")) {
            rows.add(row.children().stream()
                    .map(cell -> oneLine(inside(cell, depth + 1)).replace("|", "\\|"))
                    .collect(joining(" | ", "| ", " |")));
            if (rows.size() == 1) {
                rows.add("|" + "---|".repeat(row.childrenSize()));
            }
        }
        return table.select("caption").text() + "\n\n" + String.join("\n", rows);
    }

    private static String around(String before, String text, String after) {
        return text.isBlank()
                ? text
                : (text.startsWith(" ") ? " " : "") + before + oneLine(text) + after + (text.endsWith(" ") ? " " : "");
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }

    private static String block(String text) {
        return text.isBlank() ? "\n\n" : "\n\n" + text.strip() + "\n\n";
    }
}
