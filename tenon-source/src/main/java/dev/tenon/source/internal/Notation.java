package dev.tenon.source.internal;

import java.util.List;
import java.util.Set;

/**
 * How a family of languages writes comments, strings that span lines, and blocks made of words.
 *
 * @param lineComments what starts a comment that runs to the end of the line
 * @param spans the comments and strings that can run over several lines
 * @param openers words that open a block which a word of {@code closers} ends
 */
record Notation(List<String> lineComments, List<Span> spans, Set<String> openers, Set<String> closers) {
    /** With {@code escapes}, a backslash takes the next character out of play. */
    record Span(String open, String close, boolean comment, boolean escapes) {}

    private static final Span STARS = new Span("/*", "*/", true, false);
    private static final Span ANGLES = new Span("<!--", "-->", true, false);
    private static final Span TRIPLE = string("\"\"\"");
    private static final Span BACKTICK = string("`");

    static final Notation C = brackets(List.of("//"), STARS, TRIPLE);
    static final Notation JS = brackets(List.of("//"), STARS, BACKTICK);
    static final Notation GO = brackets(List.of("//"), STARS, new Span("`", "`", false, false));
    static final Notation RUST = brackets(
            List.of("//"),
            STARS,
            new Span("r#\"", "\"#", false, false),
            new Span("r\"", "\"", false, false),
            string("\""));
    static final Notation PHP = brackets(List.of("//", "# "), STARS);
    static final Notation CSS = brackets(List.of("// "), STARS);
    static final Notation MARKUP = brackets(List.of("// "), ANGLES, STARS);
    static final Notation PYTHON = brackets(List.of("#"), TRIPLE, string("'''"));
    static final Notation HASH = brackets(List.of("#"));
    static final Notation DASHES = brackets(List.of("--"), STARS);
    static final Notation PROSE = brackets(List.of(), ANGLES);
    static final Notation LUA = new Notation(
            List.of("--"),
            List.of(new Span("--[[", "]]", true, false), new Span("[[", "]]", false, false)),
            Set.of("function", "if", "do", "repeat"),
            Set.of("end", "until"));
    static final Notation ELIXIR = new Notation(List.of("#"), List.of(TRIPLE), Set.of("do", "fn"), Set.of("end"));
    static final Notation SHELL =
            new Notation(List.of("#"), List.of(), Set.of("if", "case", "do"), Set.of("fi", "esac", "done"));

    /** Tells whether a slash can start a regular expression, in which quotes and brackets mean nothing. */
    boolean hasPatternLiterals() {
        return equals(JS) || equals(MARKUP);
    }

    private static Span string(String quote) {
        return new Span(quote, quote, false, true);
    }

    private static Notation brackets(List<String> lineComments, Span... spans) {
        return new Notation(lineComments, List.of(spans), Set.of(), Set.of());
    }
}
