package dev.tenon.source.language;

import dev.tenon.source.text.Indent;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The nesting of lines, read from indentation and brackets. It needs no grammar and no well-formed text, so it works
 * for every language and for fragments. Lines count from 0, and -1 stands for "none".
 *
 * <p>A <em>statement</em> is a line, all that is indented under it, and the lines that carry it on at its own
 * indentation: closers such as <code>}</code> or {@code end}, and clauses such as {@code else}.
 */
public final class Layout {
    private static final Set<String> CLOSING_WORDS = Set.of("end", "fi", "done", "esac", "until");
    private static final Set<String> CLAUSE_WORDS =
            Set.of("else", "elif", "elseif", "elsif", "except", "catch", "finally", "rescue", "ensure", "where");

    private enum Kind {
        BLANK,
        COMMENT,
        STRING,
        CODE
    }

    private final List<String> lines;
    private final Language language;
    private final Kind[] kinds;
    private final int[] indents;
    private final int[] balances;
    private final int[] codeEnds;
    private final int[] parents;
    private final int[] openers;
    private final int[] closers;
    private final int[] heads;
    private final int[] ends;

    private Layout(List<String> lines, Language language, boolean whole) {
        int size = lines.size();
        this.lines = lines;
        this.language = language;
        kinds = new Kind[size];
        indents = new int[size];
        balances = new int[size];
        codeEnds = new int[size];
        parents = none(size);
        openers = none(size);
        closers = none(size);
        heads = IntStream.range(0, size).toArray();
        ends = heads.clone();
        if (!scan(whole)) {
            // A string that never ends was misread, and so was all that follows it.
            scan(false);
        }
        nest();
    }

    /** Reads a whole file. */
    public static Layout of(List<String> lines, Language language) {
        return new Layout(lines, language, true);
    }

    /** Reads lines that may start inside a comment or string, and so takes each line by itself. */
    public static Layout ofFragment(List<String> lines, Language language) {
        return new Layout(lines, language, false);
    }

    /** Returns the column at which a line starts. */
    public int indent(int line) {
        return indents[line];
    }

    /** Returns how many more blocks a line opens than it closes. */
    public int balance(int line) {
        return balances[line];
    }

    /** Tells whether a line holds only a comment. */
    public boolean isComment(int line) {
        return kinds[line] == Kind.COMMENT;
    }

    /** Tells whether a line has code and does not start inside a string. */
    public boolean isCode(int line) {
        return kinds[line] == Kind.CODE;
    }

    /** Tells whether a line starts inside a string. */
    public boolean isInString(int line) {
        return kinds[line] == Kind.STRING;
    }

    /** Returns a line without its indentation and without a comment at its end. */
    public String code(int line) {
        return lines.get(line).substring(0, codeEnds[line]).strip();
    }

    /** Returns the line under which this one is indented. */
    public int parent(int line) {
        return parents[line];
    }

    /** Returns the line whose block this one closes. */
    public int opener(int line) {
        return openers[line];
    }

    /** Returns the line that closes this one's block. */
    public int closer(int line) {
        return closers[line];
    }

    /** Returns the first line of the statement that this line starts or carries on. */
    public int head(int line) {
        return heads[line];
    }

    /** Returns the last line of the statement that this line starts or carries on. */
    public int end(int line) {
        return ends[heads[line]];
    }

    /** Returns the first of the comments and annotations that stand directly above a line, or else the line. */
    public int lead(int line) {
        int first = line;
        while (first > 0) {
            int above = first - 1;
            while (indents[above] > indents[line] && isCode(above) && parents[above] >= 0) {
                above = parents[above];
            }
            if (isComment(above) && indents[above] - indents[line] >= 0 && indents[above] - indents[line] < 2) {
                first = above;
            } else if (isCode(above) && indents[above] == indents[line] && isAnnotation(heads[above])) {
                first = heads[above];
            } else {
                break;
            }
        }
        return first;
    }

    /** Tells whether a line is an annotation, decorator or attribute of what follows. */
    public boolean isAnnotation(int line) {
        String code = code(line);
        boolean marked = code.startsWith("@")
                && language != Language.CSS
                && !code.endsWith(";")
                && (!code.endsWith("{") || code.endsWith("({"));
        return marked
                || code.startsWith("#[")
                || (language.annotationPattern.isPresent()
                        && language.annotationPattern.get().matcher(code).matches());
    }

    /** Tells whether a line starts by closing a block. */
    public boolean isCloser(int line) {
        String text = lines.get(line);
        int at = Indent.length(text);
        if (!isCode(line)) {
            return false;
        }
        return ")]}".indexOf(text.charAt(at)) >= 0
                || text.startsWith("</", at)
                || text.startsWith("/>", at)
                || (text.charAt(at) == '>' && !language.isProse())
                || startsWithWord(text, at, CLOSING_WORDS);
    }

    /** Returns whether every string and comment has ended. */
    private boolean scan(boolean whole) {
        LineScanner scanner = new LineScanner(language);
        for (int line = 0; line < kinds.length; line++) {
            String text = lines.get(line);
            LexicalRules.Span open = scanner.open();
            indents[line] = Indent.width(text);
            if (text.isBlank()) {
                kinds[line] = Kind.BLANK;
            } else if (!whole && continuesComment(text)) {
                kinds[line] = Kind.COMMENT;
                balances[line] = 0;
            } else {
                scanner.scan(text);
                balances[line] = language.isProse() ? 0 : scanner.balance();
                codeEnds[line] = scanner.codeEnd();
                boolean inString = open != null && !open.comment();
                kinds[line] = inString ? Kind.STRING : codeEnds[line] == 0 ? Kind.COMMENT : Kind.CODE;
            }
            if (!whole) {
                scanner.reset();
            }
        }
        return scanner.open() == null;
    }

    private boolean continuesComment(String text) {
        String rest = text.strip();
        return !language.isProse() && (rest.equals("*") || rest.startsWith("* ") || rest.startsWith("*/"));
    }

    private void nest() {
        int last = -1;
        for (int line = 0; line < kinds.length; line++) {
            if (kinds[line] == Kind.BLANK) {
                continue;
            }
            int sibling = -1;
            int parent = last;
            while (parent >= 0 && !isInString(line) && (indents[parent] >= indents[line] || isFinished(parent, line))) {
                sibling = indents[parent] == indents[line] ? parent : sibling;
                parent = parents[parent];
            }
            boolean inComment = line > 0
                    && isComment(line)
                    && isComment(line - 1)
                    && indents[line] == indents[line - 1] + (lines.get(line - 1).contains("/*") ? 1 : 0);
            parents[line] = inComment ? parents[line - 1] : parent;
            // Comments and preprocessor lines often ignore the indentation around them, so they end no block.
            if (isCode(line) && !isDirective(line)) {
                join(line, sibling, last);
                last = line;
            }
        }
        for (int line = kinds.length - 1; line >= 0; line--) {
            ends[heads[line]] = Math.max(ends[heads[line]], ends[line]);
            if (parents[line] >= 0 && !isComment(line)) {
                ends[parents[line]] = Math.max(ends[parents[line]], ends[line]);
            }
        }
    }

    /** A closer can be carried on by a deeper line, as in a chain of calls, but not across a blank one. */
    private boolean isFinished(int closer, int line) {
        return kinds[line - 1] == Kind.BLANK
                && isCloser(closer)
                && "{([:".indexOf(lastOfCode(closer)) < 0
                && !code(closer).endsWith("=>");
    }

    /** Ties a closer or a clause to the statement that it carries on. */
    private void join(int line, int sibling, int last) {
        String text = lines.get(line);
        int at = Indent.length(text);
        if (isCloser(line)) {
            int opener = sibling >= 0 && (sibling != last || balances[sibling] > 0) ? sibling : -1;
            while (opener >= 0 && isLabel(opener) && previousSibling(opener) >= 0) {
                opener = previousSibling(opener);
            }
            if (opener >= 0) {
                openers[line] = opener;
                closers[opener] = line;
                heads[line] = heads[opener];
            }
        } else if (sibling >= 0 && (startsWithWord(text, at, CLAUSE_WORDS) || isBodyBrace(line, sibling))) {
            heads[line] = heads[sibling];
        }
    }

    /** Labels such as {@code public:} and {@code case 1:} often stand at the indentation of their block's opener. */
    private boolean isLabel(int line) {
        return !language.has(Language.Trait.COLON_BLOCKS) && lastOfCode(line) == ':';
    }

    private int previousSibling(int line) {
        int above = line - 1;
        while (above >= 0 && (!isCode(above) || isDirective(above) || indents[above] > indents[line])) {
            above = isCode(above) && parents[above] >= 0 ? parents[above] : above - 1;
        }
        return above >= 0 && indents[above] == indents[line] ? above : -1;
    }

    private boolean isBodyBrace(int line, int sibling) {
        return lastOfCode(line) == '{' && code(line).length() == 1 && ",;}".indexOf(lastOfCode(sibling)) < 0;
    }

    private boolean isDirective(int line) {
        return language.has(Language.Trait.PREPROCESSOR)
                && lines.get(line).startsWith("#", Indent.length(lines.get(line)));
    }

    private char lastOfCode(int line) {
        return lines.get(line).charAt(codeEnds[line] - 1);
    }

    private boolean startsWithWord(String text, int at, Set<String> words) {
        int end = at;
        while (end < text.length() && end - at < 9 && Character.isJavaIdentifierPart(text.charAt(end))) {
            end++;
        }
        boolean isName = text.startsWith(" =", end) || text.startsWith("=", end) || text.startsWith(": ", end);
        return !isName && !language.isProse() && words.contains(text.substring(at, end));
    }

    private static int[] none(int size) {
        int[] array = new int[size];
        Arrays.fill(array, -1);
        return array;
    }
}
