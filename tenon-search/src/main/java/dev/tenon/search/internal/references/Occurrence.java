package dev.tenon.search.internal.references;

import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A name at an offset of a file, and the code next to it. */
record Occurrence(SourceFile file, String name, int offset) {
    /** Only so much of a line counts on each side, which keeps the patterns quick on minified code. */
    private static final int MAX_CONTEXT_LENGTH = 200;

    private static final Pattern ACCESS = Pattern.compile("(?:(?<!\\.)[?!&]*\\.|::|(?<=\\S)->)\\$?$");
    private static final Pattern CHAIN = Pattern.compile("(?<![\\w.])(\\w++)\\.(?:\\w++\\.)*+$");
    private static final Pattern RECEIVER =
            Pattern.compile("(?<![\\p{L}\\p{N}_])([\\p{L}_][\\p{L}\\p{N}_]*+)(?:<[^()]*>)?(\\([^()]*+\\))?$");

    private static final Pattern QUOTED_TYPE = Pattern.compile(
            ".*(?:(?<![\"'])\\b\\w+: |-> |\\bcast\\(|\\bbound=|\\b(?:[A-Z]\\w*[a-z]|list|type)\\[)[\"'] *+");

    int line() {
        return file.lines.lineAt(offset);
    }

    boolean isCode() {
        return file.code.text().startsWith(name, offset) || (file.language == Language.PYTHON && isQuotedName());
    }

    /** Python has names in quotes in {@code __all__}, and types in annotations. */
    private boolean isQuotedName() {
        String before = before();
        boolean isWhole = before.matches(".*[\"']") && after().matches("[\"'].*");
        int statement = file.layout.parent(line()) < 0 ? line() : file.layout.parent(line());
        return (isWhole && file.code.get(statement).startsWith("__all__"))
                || (Character.isUpperCase(name.charAt(name.length() > 1 && name.charAt(0) == '_' ? 1 : 0))
                        && QUOTED_TYPE.matcher(before).matches());
    }

    /** Returns the code before it on its line, without the indentation. */
    String before() {
        return file.code
                .text()
                .substring(Math.max(file.lines.start(line()), offset - MAX_CONTEXT_LENGTH), offset)
                .stripLeading();
    }

    /** Returns the code after it on its line, without spaces at its ends. */
    String after() {
        int end = offset + name.length();
        return file.code
                .text()
                .substring(end, Math.min(file.lines.start(line() + 1), end + MAX_CONTEXT_LENGTH))
                .strip();
    }

    boolean isBare() {
        return !ACCESS.matcher(before()).find();
    }

    /** Returns the name in front of its dot, with {@code ()} if that is called; empty if there is an expression. */
    String receiver() {
        Matcher receiver = RECEIVER.matcher(ACCESS.matcher(before()).replaceFirst(""));
        return receiver.find() ? receiver.group(1) + (receiver.group(2) == null ? "" : "()") : "";
    }

    /** Returns the first name of a chain such as {@code os.environ.get}; empty if it starts with an expression. */
    String root() {
        Matcher chain = CHAIN.matcher(before());
        return chain.find() ? chain.group(1) : "";
    }

    boolean isInParentheses() {
        int parent = file.layout.parent(line());
        long open = before().chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
        return open > 0
                || (open == 0
                        && parent >= 0
                        && file.code
                                        .get(parent)
                                        .chars()
                                        .map(c -> c == '(' ? 1 : c == ')' ? -1 : 0)
                                        .sum()
                                > 0
                        && !file.code.get(parent).stripTrailing().endsWith("{"));
    }

    /** Returns the names of the types that it is in, the innermost first. A method may name its type itself, as in Go. */
    List<String> enclosingTypes() {
        List<String> types = new ArrayList<>();
        for (Outline.Definition definition : file.around(line())) {
            List<String> parts = List.of(definition.name().split("\\.", -1));
            if (definition.kind() == Outline.Kind.TYPE || definition.kind() == Outline.Kind.EXTENSION) {
                types.add(definition.simpleName());
            } else if (definition.kind() == Outline.Kind.FUNCTION && parts.size() > 1) {
                types.add(parts.get(parts.size() - 2));
            }
        }
        return types.stream().distinct().toList();
    }
}
