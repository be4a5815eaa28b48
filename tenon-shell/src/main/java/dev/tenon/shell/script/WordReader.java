package dev.tenon.shell.script;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Moves through a command line, and reads its words. The commands inside a word go into the script. */
final class WordReader {
    private static final String ENDS_WORD = " \t\n;&|()<>";

    /** With these, a word that is not in quotes can become others. */
    private static final String EXPANDS = "*?[{}";

    /** Any other expansion can assign, evaluate or run something. To zsh, what follows a name can too. */
    private static final Pattern VARIABLE =
            Pattern.compile("\\$(?:[A-Za-z_]\\w*+(?![\\[:]|\\\\\\n)|\\{[A-Za-z_]\\w*+})");

    private static final Pattern EXIT_CODE = Pattern.compile("\\$\\?(?![\\[:])");

    private final String line;
    private final ParsedCommandLine script;
    private final int depth;
    private int at;
    private boolean plain;

    WordReader(String line, int at, ParsedCommandLine script, int depth) {
        this.line = line;
        this.at = at;
        this.script = script;
        this.depth = depth;
    }

    int position() {
        return at;
    }

    String since(int start) {
        return line.substring(start, at);
    }

    boolean atEnd() {
        return at == line.length();
    }

    boolean sees(String next) {
        return line.startsWith(next, at);
    }

    boolean takes(String next) {
        boolean there = sees(next);
        at += there ? next.length() : 0;
        return there;
    }

    Optional<String> takes(Pattern next) {
        Matcher matcher = next.matcher(line).region(at, line.length());
        return matcher.lookingAt() && takes(matcher.group()) ? Optional.of(matcher.group()) : Optional.empty();
    }

    String restOfLine() {
        int end = line.indexOf('\n', at);
        String rest = line.substring(at, end < 0 ? line.length() : end);
        at = end < 0 ? line.length() : end + 1;
        return rest;
    }

    boolean seesWord() {
        return !atEnd() && (ENDS_WORD.indexOf(line.charAt(at)) < 0 || sees("<(") || sees(">("));
    }

    ShellWord word() throws UnclearCommandException {
        StringBuilder text = new StringBuilder();
        int start = at;
        plain = !sees("~") && !sees("=");
        while (seesWord()) {
            if (takes("'")) {
                text.append(upTo('\''));
            } else if (takes("\"")) {
                readDoubleQuoted(text);
            } else if (sees("\\\n") || (sees("\\") && at + 1 == line.length())) {
                throw new UnclearCommandException("a line that goes on inside a word");
            } else if (takes("\\")) {
                text.append(line.charAt(at++));
            } else if (takes("<(") || takes(">(")) {
                substitute(text);
            } else if (!readExpansion(text)) {
                plain &= EXPANDS.indexOf(line.charAt(at)) < 0 && !sees("=~") && !sees(":~");
                text.append(line.charAt(at++));
            }
        }
        if (sees("(") || ((sees("<") || sees(">")) && since(start).matches("\\d+|\\{.*}"))) {
            throw new UnclearCommandException("`" + since(start) + line.charAt(at) + "`");
        }
        return new ShellWord(text.toString(), plain || since(start).matches("\\[|\\{}|=|=="));
    }

    private void readDoubleQuoted(StringBuilder text) throws UnclearCommandException {
        while (!takes("\"")) {
            if (atEnd() || sees("\\\n")) {
                throw new UnclearCommandException("a quote that does not end on its line");
            }
            if (sees("\\") && at + 1 < line.length() && "$`\"\\".indexOf(line.charAt(at + 1)) >= 0) {
                text.append(line.charAt(at + 1));
                at += 2;
            } else if (sees("$\"") || sees("$ ") || !readExpansion(text)) {
                text.append(line.charAt(at++));
            }
        }
    }

    private boolean readExpansion(StringBuilder text) throws UnclearCommandException {
        if (takes("$(")) {
            substitute(text);
        } else if (takes("`")) {
            String inner = upTo('`');
            if (inner.contains("\\")) {
                throw new UnclearCommandException("a backslash between backticks");
            }
            new ShellParser(inner, script, depth + 1).readAll();
            text.append(ShellWord.ANY.text());
        } else if (takes(EXIT_CODE).isPresent()) {
            // It is always one word of digits.
            text.append("$?");
            return true;
        } else if (sees("$")) {
            text.append(takes(VARIABLE)
                    .orElseThrow(() -> new UnclearCommandException("an expansion that is not a plain variable")));
        } else {
            return false;
        }
        plain = false;
        return true;
    }

    private void substitute(StringBuilder text) throws UnclearCommandException {
        WordReader inner = new WordReader(line, at, script, depth + 1);
        new ShellParser(inner, script, depth + 1).readInBrackets();
        at = inner.at;
        text.append(ShellWord.ANY.text());
        plain = false;
    }

    private String upTo(char quote) throws UnclearCommandException {
        int end = line.indexOf(quote, at);
        if (end < 0) {
            throw new UnclearCommandException("a quote that is never closed");
        }
        String inner = line.substring(at, end);
        at = end + 1;
        return inner;
    }
}
