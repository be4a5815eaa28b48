package dev.tenon.app.text;

import java.util.Set;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Renders the Markdown within one line. */
final class InlineMarkdown {
    /** A longer line is no prose, and could nest deeply. */
    private static final int MAX_LENGTH = 4000;

    private static final Parser PARSER =
            Parser.builder().enabledBlockTypes(Set.of()).build();

    private InlineMarkdown() {}

    static AttributedString of(String line, AttributedStyle style) {
        Node document = line.length() > MAX_LENGTH ? null : PARSER.parse(line);
        if (document == null || document.getFirstChild() instanceof LinkReferenceDefinition) {
            return Style.styled(line, style);
        }
        AttributedStringBuilder rendered = new AttributedStringBuilder();
        addChildren(document, style, rendered);
        return rendered.toAttributedString();
    }

    private static void addChildren(Node parent, AttributedStyle style, AttributedStringBuilder rendered) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof Text text) {
                rendered.append(Style.styled(text.getLiteral().replace('\n', ' '), style));
            } else if (node instanceof HtmlInline html) {
                rendered.append(Style.styled(html.getLiteral(), style));
            } else if (node instanceof Code code) {
                rendered.append(Style.styled(code.getLiteral(), style.foreground(AttributedStyle.CYAN)));
            } else {
                int start = rendered.length();
                addChildren(
                        node,
                        node instanceof StrongEmphasis
                                ? style.bold()
                                : node instanceof Emphasis ? style.italic() : style,
                        rendered);
                if (node instanceof Link link
                        && !rendered.substring(start, rendered.length())
                                .toString()
                                .equals(link.getDestination())) {
                    rendered.append(Style.DIM.of(" (" + link.getDestination().replace('\n', ' ') + ")"));
                }
            }
        }
    }
}
