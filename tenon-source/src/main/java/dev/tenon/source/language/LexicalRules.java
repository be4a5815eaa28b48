package dev.tenon.source.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a language writes comments, strings that span lines, and blocks made of words.
 *
 * @param lineComments what starts a comment that runs to the end of the line
 * @param spans the comments and strings that can run over several lines
 * @param openers words that open a block which a word of {@code closers} ends
 */
record LexicalRules(List<String> lineComments, List<Span> spans, Set<String> openers, Set<String> closers) {
    /** With {@code escapes}, a backslash takes the next character out of play. */
    record Span(String open, String close, boolean comment, boolean escapes) {}

    static LexicalRules of(LanguageEntry entry) {
        List<String> comments = new ArrayList<>();
        List<Span> spans = new ArrayList<>();
        for (LanguageEntry.Field field : entry.fields()) {
            String value = field.value();
            int space = value.indexOf(' ');
            switch (field.key()) {
                case "comment" -> comments.add(space > 0 ? value.substring(1, value.length() - 1) : value);
                case "block-comment", "string", "raw-string" ->
                    spans.add(new Span(
                            value.substring(0, space),
                            value.substring(space + 1),
                            field.key().equals("block-comment"),
                            field.key().equals("string")));
                default -> {}
            }
        }
        return new LexicalRules(
                comments, spans, Set.copyOf(entry.words("openers")), Set.copyOf(entry.words("closers")));
    }

    @Nullable
    Span spanAt(String line, int at) {
        for (Span span : spans) {
            if (line.startsWith(span.open(), at)) {
                return span;
            }
        }
        return null;
    }

    boolean startsComment(String line, int at) {
        // A hash inside a word is code, as in $# and ${#list}.
        boolean glued = line.charAt(at) == '#' && at > 0 && line.charAt(at - 1) > ' ';
        for (String comment : lineComments) {
            if (line.startsWith(comment, at)) {
                return !glued;
            }
        }
        return false;
    }
}
