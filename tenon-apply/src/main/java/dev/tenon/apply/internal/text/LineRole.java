package dev.tenon.apply.internal.text;

import dev.tenon.source.language.Declaration;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Layout;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a line does in its text, in any language. */
public enum LineRole {
    /** There is no such line, or it is a marker. */
    NONE,
    COMMENT,
    IN_STRING,
    /** Starts with the quotes of a docstring. */
    DOCSTRING,
    HEADING,
    ANNOTATION,
    IMPORT,
    TYPE,
    FUNCTION,
    /** Declares a variable, constant or field. */
    VALUE,
    /** Only closes a block. */
    CLOSER,
    /** Closes one block and opens the next, as {@code else} does. */
    CLAUSE,
    OPENER,
    /** Leaves its block: {@code return}, {@code throw} and the like. */
    EXIT,
    /** Ends in a comma. */
    LIST_ITEM,
    STATEMENT;

    private static final Pattern EXITS = Pattern.compile("(?:return|raise|throw|break|continue|pass)\\b");
    private static final Pattern CLAUSES =
            Pattern.compile("(?:\\} *)?(?:else|elif|elseif|elsif|except|catch|finally|rescue|ensure)\\b");

    static LineRole of(Layout layout, int line, Language language, Optional<Declaration> declared) {
        if (!layout.isCode(line)) {
            return layout.isComment(line) ? COMMENT : layout.isInString(line) ? IN_STRING : NONE;
        }
        String code = layout.code(line);
        if (language.isHeading(code)) {
            return HEADING;
        }
        if (language.isProse()) {
            return code.startsWith("- ") || code.startsWith("* ") ? LIST_ITEM : STATEMENT;
        }
        if (Imports.isImport(code, language)) {
            return IMPORT;
        }
        if (declared.isPresent()) {
            return switch (declared.get().kind()) {
                case TYPE -> TYPE;
                case FUNCTION, RULE -> FUNCTION;
                case VALUE -> VALUE;
            };
        }
        boolean opens = layout.balance(line) > 0 || code.endsWith(":") || code.endsWith("{") || code.endsWith(" do");
        if (code.startsWith("\"\"\"")) {
            return DOCSTRING;
        }
        if (layout.isAnnotation(line)) {
            return ANNOTATION;
        }
        if (CLAUSES.matcher(code).lookingAt() || (opens && layout.isCloser(line))) {
            return CLAUSE;
        }
        if (EXITS.matcher(code).lookingAt()) {
            return EXIT;
        }
        return layout.isCloser(line) ? CLOSER : opens ? OPENER : code.endsWith(",") ? LIST_ITEM : STATEMENT;
    }

    /** Tells whether the line starts a function or a type. */
    public boolean isDefinition() {
        return this == TYPE || this == FUNCTION;
    }

    /** Tells whether the line belongs to what follows it. */
    public boolean isLead() {
        return this == COMMENT || this == ANNOTATION;
    }
}
