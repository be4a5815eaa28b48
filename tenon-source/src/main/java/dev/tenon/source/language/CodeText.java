package dev.tenon.source.language;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the code of a text from its comments and strings. Code inside a string, as in {@code `${total}`}, is code. */
public final class CodeText {
    private static final int MAX_NESTING = 20;
    private static final int MAX_PREFIX_LENGTH = 3;

    /** A quote that is not closed within so many characters of its line is taken for an ordinary character. */
    private static final int MAX_STRING_LENGTH = 10_000;

    private static final Pattern LIFETIME = Pattern.compile("'\\w++(?!')");

    private final String text;
    private final Language language;
    private final char[] code;
    private final Optional<Pattern> interpolating;
    private final String opener;

    private CodeText(String text, Language language) {
        this.text = text;
        this.language = language;
        code = text.toCharArray();
        List<String> interpolation = language.entry.words("interpolation");
        interpolating = interpolation.stream().findFirst().map(Pattern::compile);
        opener = interpolation.isEmpty() ? "" : interpolation.get(1);
    }

    /** Returns the text with spaces in the place of comments and of what is between quotes. Offsets and lines stay. */
    public static String of(String text, Language language) {
        CodeText reader = new CodeText(text, language);
        reader.readCode(0, 0);
        return new String(reader.code);
    }

    /** Returns the offset after the bracket that ends the code, if it is inside a string; or else the text's end. */
    private int readCode(int from, int nesting) {
        int open = 0;
        int codeEnd = from;
        for (int at = from; at < text.length(); ) {
            char c = text.charAt(at);
            boolean isPlain = c <= ' ' || (Character.isLetterOrDigit(c) && c != 'r');
            LexicalRules.Span span =
                    isPlain || (c == 'r' && at > 0 && Character.isJavaIdentifierPart(text.charAt(at - 1)))
                            ? null
                            : language.lexicalRules.spanAt(text, at);
            if (span != null) {
                at = readSpan(at, span, nesting);
            } else if (!isPlain && nesting == 0 && language.lexicalRules.startsComment(text, at)) {
                at = blank(at, endOfLine(at));
                continue;
            } else if ((c == '"' || c == '\'') && isClosed(at)) {
                at = readSpan(at, new LexicalRules.Span(String.valueOf(c), String.valueOf(c), false, true), nesting);
            } else if (c == '/' && language.has(Language.Trait.REGEX_LITERALS)) {
                at = blank(at + 1, LineScanner.skipPattern(text, at, codeEnd));
            } else {
                open += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
                at++;
                if (open < 0 && nesting > 0) {
                    return at;
                }
            }
            codeEnd = c <= ' ' ? codeEnd : at;
        }
        return text.length();
    }

    private int readSpan(int start, LexicalRules.Span span, int nesting) {
        boolean holdsCode = !span.comment() && nesting < MAX_NESTING && holdsCode(start, span.open());
        int at = span.comment()
                ? blank(start, start + span.open().length())
                : start + span.open().length();
        while (at < text.length() && !text.startsWith(span.close(), at)) {
            if (holdsCode && text.startsWith(opener + opener, at) && opener.equals("{")) {
                at = blank(at, at + 2);
            } else if (holdsCode && text.startsWith(opener, at)) {
                at = readInterpolation(at + opener.length(), nesting + 1);
            } else {
                at = blank(at, at + (span.escapes() && text.charAt(at) == '\\' ? 2 : 1));
            }
        }
        int end = Math.min(text.length(), at + span.close().length());
        return span.comment() ? blank(at, end) : end;
    }

    /** After a lone dollar comes a name, or code in brackets. */
    private int readInterpolation(int from, int nesting) {
        if (!opener.equals("$")) {
            return readCode(from, nesting);
        }
        if (text.startsWith("{", from) || text.startsWith("(", from)) {
            return readCode(from + 1, nesting);
        }
        blank(from - 1, from);
        int end = from;
        while (end < text.length() && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_')) {
            end++;
        }
        return end;
    }

    private boolean holdsCode(int start, String quote) {
        int prefix = start;
        while (prefix > Math.max(0, start - MAX_PREFIX_LENGTH)
                && (Character.isLetter(text.charAt(prefix - 1)) || "$@".indexOf(text.charAt(prefix - 1)) >= 0)) {
            prefix--;
        }
        return interpolating.isPresent()
                && interpolating
                        .get()
                        .matcher(text.substring(prefix, start) + quote)
                        .matches();
    }

    private boolean isClosed(int at) {
        char quote = text.charAt(at);
        if (quote == '\''
                && language.has(Language.Trait.LIFETIMES)
                && LIFETIME.matcher(text).region(at, text.length()).lookingAt()) {
            return false;
        }
        int end = Math.min(text.length(), at + MAX_STRING_LENGTH);
        for (int next = at + 1; next < end && text.charAt(next) != '\n'; next += text.charAt(next) == '\\' ? 2 : 1) {
            if (text.charAt(next) == quote) {
                return true;
            }
        }
        return false;
    }

    private int endOfLine(int from) {
        int end = from;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return end;
    }

    /** Returns the end, or that of the text. */
    private int blank(int from, int to) {
        int end = Math.min(to, code.length);
        for (int at = from; at < end; at++) {
            code[at] = code[at] == '\n' || code[at] == '\r' ? code[at] : ' ';
        }
        return end;
    }
}
