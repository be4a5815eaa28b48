package dev.tenon.search.internal.references;

import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An occurrence that declares its name.
 *
 * @param name with the names of the definitions around it
 * @param owner the type that it is a member of; empty if there is none
 */
record Definition(Occurrence at, String name, String owner, Outline.Kind kind, boolean hasBody) {
    private static final Pattern SELF_ASSIGNMENT = Pattern.compile("(?:self|this)\\.");
    private static final Pattern ASSIGNS = Pattern.compile("(?::[^=]*+)?=(?!=).*");

    /** What can stand before the name of a member that the outline does not list, such as a method of an interface. */
    private static final Pattern MODIFIERS_AND_TYPE = Pattern.compile(
            "(?!(?:return|new|throw|extends|implements|use|include|permits)\\b)(?:[\\w@<>\\[\\],.?*& ]*[\\w>\\]*&] )?[*&]*");

    /** Returns what an occurrence declares, if anything. Local variables are left out. */
    static Optional<Definition> at(Occurrence at) {
        SourceFile file = at.file();
        List<Outline.Definition> around = file.around(at.line());
        if (around.isEmpty()) {
            return Optional.empty();
        }
        Outline.Definition inner = around.get(0);
        boolean isType = inner.kind() == Outline.Kind.TYPE;
        if (inner.head() == at.line()
                && inner.simpleName().replaceFirst("^#|[?!]$", "").equals(at.name())
                && inner.kind() != Outline.Kind.EXTENSION
                && isDeclaredName(at, inner)) {
            boolean isLocal = around.size() > 1
                    && around.get(1).kind() != Outline.Kind.TYPE
                    && around.get(1).kind() != Outline.Kind.EXTENSION;
            List<String> parts = List.of(inner.name().split("\\.", -1));
            String owner = parts.size() < 2 || isLocal ? "" : parts.get(parts.size() - 2);
            return Optional.of(new Definition(
                    at,
                    inner.name(),
                    owner,
                    inner.kind(),
                    inner.kind() != Outline.Kind.FUNCTION
                            || !file.code.get(inner.to() - 1).stripTrailing().endsWith(");")));
        }
        if (SELF_ASSIGNMENT.matcher(at.before()).matches()
                && ASSIGNS.matcher(at.after()).matches()) {
            return around.stream()
                    .filter(each -> each.kind() == Outline.Kind.TYPE)
                    .findFirst()
                    .map(type -> memberOf(type, at, Outline.Kind.VALUE));
        }
        return isType && at.isBare() && isUnlistedMember(at, inner)
                ? Optional.of(memberOf(
                        inner,
                        at,
                        at.after().startsWith("(") && !file.headerOf(inner).contains("enum ")
                                ? Outline.Kind.FUNCTION
                                : Outline.Kind.VALUE))
                : Optional.empty();
    }

    /** Tells whether an occurrence can see it, which for a function inside another is only there. */
    boolean isVisibleAt(Occurrence use) {
        List<Outline.Definition> around = at.file().around(at.line());
        boolean isLocal = owner.isEmpty() && around.size() > 1 && around.get(1).kind() == Outline.Kind.FUNCTION;
        return !isLocal
                || (use.file().equals(at.file())
                        && use.isBare()
                        && use.file().around(use.line()).contains(around.get(1)));
    }

    boolean isConstructor() {
        return kind == Outline.Kind.FUNCTION && owner.equals(at.name());
    }

    /** Tells whether it is marked as overriding. */
    boolean overrides() {
        return at.file()
                .code
                .text(at.file().layout.lead(at.line()), at.line() + 1)
                .matches("(?s).*(?:@[oO]verride|\\boverride)\\b.*");
    }

    /** The name may be on its line again, as a parameter or in the body; in {@code Cart cart(Cart other)} also before it. */
    private static boolean isDeclaredName(Occurrence at, Outline.Definition definition) {
        boolean isFirst = !Pattern.compile("\\b" + Pattern.quote(at.name()) + "\\b")
                .matcher(at.before())
                .find();
        boolean isCalled = at.after().startsWith("(") && !at.before().contains("(");
        boolean followsItsType = definition.kind() == Outline.Kind.FUNCTION
                && at.file().language.has(Language.Trait.OVERLOADS)
                && !at.file().language.has(Language.Trait.DECLARES_BY_KEYWORD);
        return followsItsType ? isCalled || (isFirst && at.after().startsWith("<")) : isFirst;
    }

    /** Such are constants of an enum, fields of a struct, methods without a body, and the components of a record. */
    private static boolean isUnlistedMember(Occurrence at, Outline.Definition type) {
        String before = at.before();
        String after = at.after();
        if (at.offset()
                < at.file().lines.start(type.head()) + at.file().headerOf(type).length()) {
            return at.isInParentheses() && before.matches(".*[\\w>\\]] ") && after.matches("[,):].*");
        }
        boolean isTyped = before.isEmpty() && after.matches("[\\w*\\[].*");
        boolean nameFirst = at.file().language.has(Language.Trait.DECLARES_BY_KEYWORD);
        return at.file().layout.head(Math.max(0, at.file().layout.parent(at.line()))) == type.head()
                && at.file().language.blocks() == Language.Blocks.BRACES
                && MODIFIERS_AND_TYPE.matcher(before).matches()
                && (isTyped
                        ? nameFirst
                        : (after.matches("(?:[(,;={]|\\??:(?!:)).*")
                                || (after.isEmpty() && before.isEmpty() && !nameFirst)));
    }

    private static Definition memberOf(Outline.Definition type, Occurrence at, Outline.Kind kind) {
        return new Definition(
                at, type.name() + "." + at.name(), type.simpleName(), kind, kind != Outline.Kind.FUNCTION);
    }
}
