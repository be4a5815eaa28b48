package dev.tenon.source.language;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a line of code declares, read from that line alone, in any language.
 *
 * @param name the declared name; for a Go method, with its receiver's type in front
 */
public record Declaration(Kind kind, String name) {
    /** What sort of thing is declared. */
    public enum Kind {
        /** A class, interface, struct, module or the like. */
        TYPE,
        /** A function or method. */
        FUNCTION,
        /** A rule of a style sheet, named by its selector. */
        RULE,
        /** A variable, constant or field. */
        VALUE
    }

    /** Declarations are short; this keeps the patterns quick on minified code. */
    private static final int MAX_READ_LENGTH = 240;

    private static final String MODIFIERS =
            "(?:(?:export|default|public|(?:private|protected)(?:\\[\\w+])?|internal|static|final"
                    + "|abstract|async|unsafe|extern|pub(?:\\([a-z ]+\\))?|local|override|open|sealed|data|case|inline|virtual"
                    + "|declare|suspend|partial|readonly|implicit|lazy|mutating|typedef|expect|actual|operator|infix|fileprivate"
                    + "|(?:enum|annotation|value|inner)(?= class)|fun(?= interface)|class(?= func)|const(?= fn| enum| val)"
                    + "|@\\w++) +)*+";
    private static final String NAME =
            "([\\p{L}_$][\\p{L}\\p{N}_$]*+(?:(?:\\.|::?)[\\p{L}_~][\\p{L}\\p{N}_]*+)*+[?!]?)";
    private static final String WORD = "([\\p{L}_$#][\\p{L}\\p{N}_$]*+)";

    private static final Pattern TYPE = Pattern.compile(MODIFIERS
            + "(?:class|struct|enum|interface|trait|type|module|object|record|protocol|defmodule|union) +" + WORD
            + "(?! *[*&]| +\\w+ *[=;,()\\[])");
    private static final Pattern GO_METHOD = Pattern.compile("func \\((?:\\w+ )?\\*?(\\w+)[^)]*\\) (\\w+)[(\\[]");
    private static final Pattern FUNCTION = Pattern.compile(
            MODIFIERS + "(?:def|defp|defmacro|function\\*?|func|fn|fun|sub|macro_rules!) +(?:<[^>]*> )?" + NAME);
    private static final Pattern LAMBDA = Pattern.compile(MODIFIERS + "(?:(?:const|let|var) +)?" + NAME
            + "(?:: [^=]+)? *= *(?:async +)?(?:function\\b|\\(.*\\)[^=]*=>|\\w+ *=>)");
    private static final Pattern VALUE = Pattern.compile(
            MODIFIERS + "(?:const|let|var|val|local|#define) +(?:mut +)?" + WORD + "(?= *[=:;(]|$| \\d)");
    private static final Pattern STYLE_RULE = Pattern.compile(
            "(?!(?:else|try|do|finally|class|case|default|return|import|export|const|let|var|static)\\b|\\w+: )"
                    + "(@[^{};]*[^{}; ]|[\\w.#:*&\\[][^(){};=<]*(?<! )) *\\{(?![{%])");
    private static final Pattern METHOD = Pattern.compile(
            "((?:[\\w$<>\\[\\],.?:*&@]++ ++(?!\\())*+)[*&]*+([\\w$#~]++(?:::~?\\w++)*+)(?:<[^()]*>)? ?\\(");
    private static final Pattern TYPED_VALUE =
            Pattern.compile("(?:[\\w$<>\\[\\],.?:*&]++ ++(?![=;]))++[*&]*+(\\w++) *(?:=(?!=)|;)");
    private static final Set<String> STATEMENTS = Set.of(
            "if",
            "else",
            "elif",
            "for",
            "foreach",
            "while",
            "switch",
            "catch",
            "try",
            "return",
            "new",
            "throw",
            "await",
            "yield",
            "do",
            "case",
            "when",
            "match",
            "with",
            "using",
            "lock",
            "synchronized",
            "function",
            "func",
            "go",
            "defer",
            "assert",
            "raise",
            "import",
            "package",
            "use",
            "goto",
            "break",
            "continue",
            "delete",
            "in",
            "not");

    /** Returns what a line declares, if anything. */
    public static Optional<Declaration> at(Layout layout, int line, Language language) {
        if (!layout.isCode(line)) {
            return Optional.empty();
        }
        String code = layout.code(line);
        String start = code.length() > MAX_READ_LENGTH ? code.substring(0, MAX_READ_LENGTH) : code;
        Optional<Declaration> own = language.typePattern
                .flatMap(pattern -> first(pattern, Kind.TYPE, start))
                .or(() -> language.functionPattern.flatMap(pattern -> first(pattern, Kind.FUNCTION, start)))
                .or(() -> language.has(Language.Trait.STYLE_RULES)
                        ? first(STYLE_RULE, Kind.RULE, start)
                        : Optional.empty());
        if (own.isPresent() || language.has(Language.Trait.NO_COMMON_DECLARATIONS)) {
            return own;
        }
        Matcher method = GO_METHOD.matcher(start);
        if (method.lookingAt()) {
            return Optional.of(new Declaration(Kind.FUNCTION, method.group(1) + "." + method.group(2)));
        }
        return first(TYPE, Kind.TYPE, start)
                .or(() -> first(FUNCTION, Kind.FUNCTION, start))
                .or(() -> start.contains("=>") || start.contains("function")
                        ? first(LAMBDA, Kind.FUNCTION, start)
                        : Optional.empty())
                .or(() -> first(VALUE, Kind.VALUE, start))
                .or(() -> withoutKeyword(layout, line, start, language));
    }

    /** Returns the name without the type or module in front of it. */
    public String simpleName() {
        return kind == Kind.RULE ? name : name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf(':')) + 1);
    }

    /** Tells whether this is a function or a type. */
    public boolean isDefinition() {
        return kind != Kind.VALUE;
    }

    private static Optional<Declaration> first(Pattern pattern, Kind kind, String code) {
        Matcher matcher = pattern.matcher(code);
        return matcher.lookingAt() ? Optional.of(new Declaration(kind, matcher.group(1))) : Optional.empty();
    }

    /** The C family starts a function or a field with its type, and JavaScript starts a method with its name. */
    private static Optional<Declaration> withoutKeyword(Layout layout, int line, String code, Language language) {
        boolean keywordsOnly = language.has(Language.Trait.DECLARES_BY_KEYWORD);
        int wordEnd = 0;
        while (wordEnd < code.length() && Character.isLetter(code.charAt(wordEnd))) {
            wordEnd++;
        }
        boolean wholeWord = wordEnd == code.length() || !Character.isJavaIdentifierPart(code.charAt(wordEnd));
        boolean statement = wholeWord && STATEMENTS.contains(code.substring(0, wordEnd));
        if (keywordsOnly || statement) {
            return Optional.empty();
        }
        Matcher method = METHOD.matcher(code);
        if (!method.lookingAt()) {
            return first(TYPED_VALUE, Kind.VALUE, code);
        }
        String type = method.group(1);
        boolean typed = !type.isEmpty()
                && !Character.isDigit(type.charAt(0))
                && !type.contains("<< ")
                && !type.contains("&& ")
                && !type.contains("? ")
                && !type.contains(": ")
                && !type.endsWith(", ");
        boolean opensBody = code.endsWith("{") && layout.balance(line) == 1;
        boolean bodyFollows =
                layout.closer(line) >= 0 && layout.code(layout.closer(line)).matches("\\).*\\{");
        boolean function = typed ? !code.endsWith(";") : method.group(1).isEmpty() && (opensBody || bodyFollows);
        return function ? Optional.of(new Declaration(Kind.FUNCTION, method.group(2))) : Optional.empty();
    }
}
