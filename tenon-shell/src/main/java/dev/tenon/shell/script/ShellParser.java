package dev.tenon.shell.script;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads lists, pipelines, groups and redirects into a script. */
final class ShellParser {
    private static final int MAX_DEPTH = 20;
    private static final Pattern SPACE = Pattern.compile("(?:[ \\t]|\\\\\\n)*+(?:#[^\\n]*+)?");
    private static final Pattern SEPARATOR = Pattern.compile("&&|\\|[|&]?|&(?!>)|;(?![;&|])");
    private static final Pattern REDIRECT = Pattern.compile("&>>?|\\d?(?:<<<|<<-?|[<>]&|>>|>\\||<>|[<>])(?!\\()");
    private static final Pattern STREAM = Pattern.compile("\\d|-");

    /** These words only say when the commands after them run. */
    private static final Set<String> STRUCTURE = Set.of("if", "then", "elif", "else", "fi", "!", "{", "}");

    private final ParsedCommandLine script;
    private final int depth;
    private final WordReader in;
    private final Deque<Document> documents = new ArrayDeque<>();

    /** A here-document whose text starts on the next line. */
    private record Document(String end, boolean quoted, boolean indented) {}

    ShellParser(String line, ParsedCommandLine script, int depth) throws UnclearCommandException {
        this(new WordReader(line, 0, script, depth), script, depth);
    }

    ShellParser(WordReader in, ParsedCommandLine script, int depth) throws UnclearCommandException {
        if (depth > MAX_DEPTH) {
            throw new UnclearCommandException("its deep nesting");
        }
        this.in = in;
        this.script = script;
        this.depth = depth;
    }

    void readAll() throws UnclearCommandException {
        readList();
        if (!in.atEnd()) {
            throw new UnclearCommandException("a `)` that closes nothing");
        }
    }

    /** Reads up to and including the bracket that closes one which has just been read. */
    void readInBrackets() throws UnclearCommandException {
        if (in.takes("(")) {
            throw new UnclearCommandException("arithmetic");
        }
        readList();
        if (!in.takes(")")) {
            throw new UnclearCommandException("a `(` that is never closed");
        }
    }

    private void readList() throws UnclearCommandException {
        do {
            readCommand();
        } while (in.takes(SEPARATOR).isPresent() || takesLineEnd());
        if (!documents.isEmpty() || !(in.atEnd() || in.sees(")"))) {
            throw new UnclearCommandException("syntax that Tenon does not know");
        }
    }

    private void readCommand() throws UnclearCommandException {
        List<ShellWord> words = new ArrayList<>();
        boolean closed = false;
        for (in.takes(SPACE); ; in.takes(SPACE)) {
            Optional<String> redirect = in.takes(REDIRECT);
            if (redirect.isPresent()) {
                // To dash, `&>` ends a command, and any word after it starts another.
                closed |= redirect.get().startsWith("&");
                readRedirect(redirect.get().replaceFirst("^\\d", ""));
            } else if (words.isEmpty() && !closed && documents.isEmpty() && in.takes("(")) {
                new ShellParser(in, script, depth + 1).readInBrackets();
                closed = true;
            } else if (in.seesWord()) {
                int start = in.position();
                ShellWord word = in.word();
                if (closed || (!documents.isEmpty() && in.since(start).contains("\n"))) {
                    throw new UnclearCommandException("the word `" + word.text() + "`");
                }
                if (!words.isEmpty() || !STRUCTURE.contains(in.since(start))) {
                    words.add(word);
                }
            } else {
                break;
            }
        }
        Wrappers.add(words, script, depth);
    }

    private void readRedirect(String sign) throws UnclearCommandException {
        in.takes(SPACE);
        if (!in.seesWord()) {
            throw new UnclearCommandException("a redirect without a target");
        }
        int start = in.position();
        ShellWord target = in.word();
        if (sign.equals("<<") || sign.equals("<<-")) {
            if (!in.since(start).matches("\\w+|'\\w+'|\"\\w+\"")) {
                throw new UnclearCommandException("a here-document");
            }
            documents.add(new Document(target.text(), !in.since(start).equals(target.text()), sign.endsWith("-")));
        } else if (sign.endsWith("&")) {
            if (!target.plain() || !STREAM.matcher(target.text()).matches()) {
                throw new UnclearCommandException("the redirect `" + sign + "`");
            }
        } else if (!sign.equals("<<<") && Stream.of("/dev/null", "/dev/stderr").noneMatch(target::is)) {
            script.reads().addAll(sign.startsWith("<") ? List.of(target) : List.of());
            script.writes().addAll(sign.equals("<") ? List.of() : List.of(target));
        }
    }

    private boolean takesLineEnd() throws UnclearCommandException {
        if (!in.takes("\n")) {
            return false;
        }
        while (!documents.isEmpty()) {
            Document document = documents.element();
            String line = in.restOfLine();
            if (!document.quoted() && line.chars().anyMatch(c -> "$`\\".indexOf(c) >= 0)) {
                throw new UnclearCommandException("a here-document that expands");
            }
            if ((document.indented() ? line.replaceFirst("^\t+", "") : line).equals(document.end())) {
                documents.remove();
            } else if (depth > 0
                    && line.replaceAll("(?<=\\w)\\([\\w ,./-]*\\)", "")
                            .matches("(?s).*[()`].*|\\s*" + document.end() + ".*")) {
                // Inside a substitution, some shells end a document at a bracket.
                throw new UnclearCommandException("the brackets in a here-document");
            } else if (in.atEnd()) {
                throw new UnclearCommandException("a here-document that never ends");
            }
        }
        return true;
    }
}
