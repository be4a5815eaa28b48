package dev.tenon.source.language;

import org.jspecify.annotations.Nullable;

/**
 * Reads lines one after another and counts the blocks that each opens and closes, outside strings and comments. It is
 * forgiving, since it also reads fragments: a quote that its line does not close is an ordinary character.
 */
final class LineScanner {
    private static final int MAX_PATTERN_LENGTH = 500;

    private final LexicalRules lexicalRules;
    private final boolean patterns;
    private final boolean[] startsSomething = new boolean[128];
    private LexicalRules.@Nullable Span open;
    private int balance;
    private int codeEnd;

    LineScanner(Language language) {
        lexicalRules = language.lexicalRules;
        patterns = language.has(Language.Trait.REGEX_LITERALS);
        lexicalRules.lineComments().forEach(comment -> startsSomething[comment.charAt(0)] = true);
        lexicalRules.spans().forEach(span -> startsSomething[span.open().charAt(0)] = true);
    }

    /** Returns the comment or string that is still open after the last line. */
    LexicalRules.@Nullable Span open() {
        return open;
    }

    /** Forgets an open comment or string. */
    void reset() {
        open = null;
    }

    /** Returns how many more blocks the last line opened than it closed. */
    int balance() {
        return balance;
    }

    /** Returns the offset after the last character of the last line that is neither comment nor space. */
    int codeEnd() {
        return codeEnd;
    }

    void scan(String line) {
        balance = 0;
        codeEnd = 0;
        int at = open == null ? 0 : skipSpan(line, 0, open);
        while (at < line.length()) {
            char c = line.charAt(at);
            if (c <= ' ') {
                at++;
                continue;
            }
            if (c < startsSomething.length && startsSomething[c]) {
                LexicalRules.Span span = lexicalRules.spanAt(line, at);
                if (span != null) {
                    at = skipSpan(line, at + span.open().length(), span);
                    continue;
                }
                if (lexicalRules.startsComment(line, at)) {
                    return;
                }
            }
            at = readCode(line, at, c);
            codeEnd = at;
        }
    }

    private int readCode(String line, int at, char c) {
        switch (c) {
            case '(', '[', '{' -> balance++;
            case ')', ']', '}' -> balance--;
            case '\\' -> {
                return Math.min(at + 2, line.length());
            }
            case '"', '\'' -> {
                return skipQuoted(line, at, c);
            }
            case '/' -> {
                return patterns ? skipPattern(line, at, codeEnd) : at + 1;
            }
            default -> {
                if (Character.isJavaIdentifierStart(c)) {
                    return readWord(line, at);
                }
            }
        }
        return at + 1;
    }

    private int readWord(String line, int start) {
        int end = start + 1;
        while (end < line.length() && Character.isJavaIdentifierPart(line.charAt(end))) {
            end++;
        }
        if (!lexicalRules.openers().isEmpty() && standsAlone(line, start, end)) {
            String word = line.substring(start, end);
            balance += lexicalRules.openers().contains(word)
                    ? 1
                    : lexicalRules.closers().contains(word) ? -1 : 0;
        }
        return end;
    }

    /** In {@code range.end} and {@code do: x}, the word is a name and not a keyword. */
    private static boolean standsAlone(String line, int start, int end) {
        return (start == 0 || ".:-/".indexOf(line.charAt(start - 1)) < 0)
                && (end == line.length() || ":=-".indexOf(line.charAt(end)) < 0);
    }

    /** Returns the offset after a regular expression that starts at a slash, or else after the slash. Where a value is due, a slash is no division. */
    static int skipPattern(String text, int at, int codeEnd) {
        boolean valueDue = codeEnd == 0
                || "(,=:[!&|?".indexOf(text.charAt(codeEnd - 1)) >= 0
                || text.startsWith("return", codeEnd - "return".length());
        boolean inClass = false;
        for (int end = at + 1;
                valueDue && end < Math.min(text.length(), at + MAX_PATTERN_LENGTH) && text.charAt(end) != '\n';
                end++) {
            char c = text.charAt(end);
            if (c == '/' && !inClass) {
                return end + 1;
            }
            inClass = c == '[' || (inClass && c != ']');
            end += c == '\\' ? 1 : 0;
        }
        return at + 1;
    }

    private static int skipQuoted(String line, int at, char quote) {
        boolean lifetime = quote == '\'' && at > 0 && "&<".indexOf(line.charAt(at - 1)) >= 0;
        int end = lifetime ? -1 : find(line, at + 1, quote == '"' ? "\"" : "'", true);
        return end < 0 ? at + 1 : end + 1;
    }

    private int skipSpan(String line, int from, LexicalRules.Span span) {
        int end = find(line, from, span.close(), span.escapes());
        open = end < 0 ? span : null;
        int next = end < 0 ? line.length() : end + span.close().length();
        codeEnd = span.comment() ? codeEnd : next;
        return next;
    }

    private static int find(String line, int from, String close, boolean escapes) {
        int at = line.indexOf(close, from);
        while (escapes && at >= 0 && isEscaped(line, from, at)) {
            at = line.indexOf(close, at + 1);
        }
        return at;
    }

    private static boolean isEscaped(String line, int from, int at) {
        int slash = at;
        while (slash > from && line.charAt(slash - 1) == '\\') {
            slash--;
        }
        return (at - slash) % 2 == 1;
    }
}
