package dev.tenon.search.internal.references;

import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the declarations of variables by how they are written. */
final class Variables {
    private static final Pattern KEYWORD =
            Pattern.compile(".*\\b(?:let|const|var|val|local|for|auto|mut|lambda)\\b[\\s({\\[*]*+(?:\\w++, *+)*+");
    private static final Pattern TYPE = Pattern.compile(
            ".*(?<!\\b(?:return|new|case|else|throw|await|yield|typeof|in|of|instanceof|delete|default|extends|as|goto))(?<=\\w|\\S[>\\]]|\\.\\.\\.)(?:[*&]* [*&]*)");
    private static final Pattern PARAMETER_START = Pattern.compile("(?:.*[(,|] *)?(?:[*&.]*|mut )");
    private static final Pattern REST_OF_LAMBDA = Pattern.compile("(?:(?:[,:][^()]*+)?\\) *+)?(?:=>|->).*");

    /** A member of such a type may be one of the type that it wraps or stands for. */
    private static final Pattern SAYS_NOTHING = Pattern.compile(
            "[A-Z]\\w?|Any|any|Object|Optional|Union|Self|Type|Box|Rc|Arc|Ref|Partial|Readonly|Mock|MagicMock|\\w*Guard");

    /** The type of a literal, which no project defines. */
    private static final String BUILT_IN = "built-in";

    private Variables() {}

    /** Returns the last line on which a name is the variable that an occurrence declares; nothing if it declares none. */
    static OptionalInt scopeOf(Occurrence at) {
        SourceFile file = at.file();
        int line = at.line();
        String before = at.before();
        String after = at.after();
        List<Outline.Definition> around = file.around(line);
        Optional<Outline.Definition> function = around.stream()
                .filter(each -> each.kind() == Outline.Kind.FUNCTION)
                .findFirst();
        boolean isTyped = !file.language.has(Language.Trait.DECLARES_BY_KEYWORD)
                && TYPE.matcher(before).matches()
                && after.matches("(?:[;:,)]|=(?!=)).*");
        if (function.isPresent()
                && at.isInParentheses()
                && at.offset()
                        < file.lines.start(function.get().head())
                                + file.headerOf(function.get()).length()) {
            return isTyped
                            || (PARAMETER_START.matcher(before).matches()
                                    && !after.matches("[.(].*")
                                    && !before.matches(".*(?:\\| *|\\[[^]]*)"))
                    ? OptionalInt.of(function.get().to() - 1)
                    : OptionalInt.empty();
        }
        if (PARAMETER_START.matcher(before).matches()
                && REST_OF_LAMBDA.matcher(after).matches()
                && file.language.has(Language.Trait.ARROW_FUNCTIONS) == after.contains("=>")) {
            return OptionalInt.of(file.layout.end(line));
        }
        boolean byKeyword = KEYWORD.matcher(before).matches() && !after.matches("[.(].*");
        if (file.language.blocks() != Language.Blocks.BRACES) {
            boolean assigns = !at.isInParentheses()
                    && before.matches("(?:\\w+, *)*")
                    && after.matches("(?:, *\\w+)*(?::[^=]+)? *=(?!=).*");
            boolean isGlobal = function.isPresent()
                    && Pattern.compile("\\b(?:global|nonlocal) [\\w, ]*\\b" + Pattern.quote(at.name()) + "\\b")
                            .matcher(file.code.text(
                                    function.get().head(), function.get().to()))
                            .find();
            boolean inExpression = byKeyword && !before.matches("(?:async )?(?:for|local) [\\w, (]*");
            return inExpression
                    ? OptionalInt.of(line)
                    : function.isPresent() && !isGlobal && (assigns || byKeyword || before.endsWith(" as "))
                            ? OptionalInt.of(function.get().to() - 1)
                            : OptionalInt.empty();
        }
        int parent = file.layout.parent(line);
        if (!(isTyped || byKeyword || after.matches("(?:, *\\w+)* *:=.*")) || parent < 0) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(file.layout.end(before.matches("(?:for|if|while|try|.*catch)\\b.*") ? line : parent));
    }

    /** Returns the type that a variable is declared with or made from: in the function around a place, or else in all its file. */
    static Optional<String> typeOf(String variable, Occurrence near) {
        SourceFile file = near.file();
        List<Occurrence> all =
                file.occurrencesOf(variable).stream().filter(Occurrence::isCode).toList();
        boolean isField = near.before().matches(".*\\W(?<=[.>])" + Pattern.quote(variable) + "\\W+");
        for (Outline.Definition scope : isField ? List.<Outline.Definition>of() : file.around(near.line())) {
            List<Occurrence> own = all.stream()
                    .filter(each -> each.isBare() && each.line() >= scope.head() && each.line() < scope.to())
                    .toList();
            if (scope.kind() == Outline.Kind.FUNCTION
                    && own.stream().anyMatch(each -> scopeOf(each).isPresent())) {
                return agreedType(own);
            }
        }
        return isField && !near.before().matches(".*\\b(?:self|this)\\W+" + Pattern.quote(variable) + "\\W+")
                ? Optional.empty()
                : agreedType(all);
    }

    private static Optional<String> agreedType(List<Occurrence> occurrences) {
        List<String> types = occurrences.stream()
                .flatMap(each -> declaredType(each).stream())
                .distinct()
                .toList();
        return types.size() == 1 && !SAYS_NOTHING.matcher(types.get(0)).matches()
                ? Optional.of(types.get(0))
                : Optional.empty();
    }

    private static Optional<String> declaredType(Occurrence at) {
        boolean nameFirst = at.file().language.has(Language.Trait.DECLARES_BY_KEYWORD);
        if (at.after()
                .matches("(?::?= *(?:\\[|[\"']|\\{}$|(?:dict|list|set)\\()|: *(?:dict|list|set|str|string)\\b).*")) {
            return Optional.of(BUILT_IN);
        }
        return group(
                        "\\??: *[&*]?(?:mut )?(?:\\w+\\.)*(?:Optional\\[)?(?:\\w+\\.)*([A-Z]\\w*+|any\\b)(?!\\[]| *\\| *[A-MO-Z]).*",
                        at.after())
                .or(() -> nameFirst || !at.after().matches("[=;,):].*")
                        ? Optional.empty()
                        : group("(?:.*[^\\w<])?([A-Z]\\w*+)(?:<[^;=()]*>)?[?*& ]+", at.before()))
                .or(() -> group(
                        ":?= *(?:new |&)?(?:\\w+\\.)?(?:New)?([A-Z]\\w*+)(?:::new|\\.new)?(?:<[^()]*>)?(?:[({](?![^()]*\\)\\.).*|$)",
                        at.after()))
                .or(() -> group("(?:async )?with (?:\\w+\\.)?([A-Z]\\w*+)\\(.*\\) as ", at.before()))
                .or(() -> nameFirst && at.before().matches(".*(?:[(,] *|var )")
                        ? group("\\*?(?:\\w+\\.)?([A-Z]\\w*+)(?:[,)].*|$)", at.after())
                        : Optional.empty());
    }

    private static Optional<String> group(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
    }
}
