package dev.tenon.tools.internal.references;

import dev.tenon.search.results.NameUses;
import dev.tenon.source.language.Language;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses a rename that could change what the code means. */
final class RenameChecks {
    /** Standard libraries have members of these names, so a use on a value of unknown type may be one of theirs. */
    private static final Set<String> LIBRARY_MEMBERS = Set.of(
            ("accept add addall all any append apply at begin bind body build call cancel cap catch charat clear clone close"
                            + " code collect compare compareto concat connect contains containskey copy count create data decode delete encode end endswith entries equals error errors"
                            + " execute exists extend fill filter find first flush foreach format get getclass getcause getkey getmessage getname getpath gettime gettype getvalue group has hashcode"
                            + " hasnext headers id includes index indexof insert into isempty items iter iterator join json key keys last len length load lock log lower map match matches max"
                            + " message min name new next of off on open parent parse path peek pop print push put read readline reduce remove replace reset resolve result reverse run search seek"
                            + " send set setvalue shift size slice sort split start startswith status stop stream string strip sub substring sum test text then tostring trim type unlock unwrap"
                            + " update upper url value valueof values wait write")
                    .split(" ", -1));

    private RenameChecks() {}

    /** Throws unless one symbol is meant, and each of its uses is known to be one. */
    static NameUses.Symbol requireOneSymbol(ReferenceFinder.Found found) throws ToolException {
        String name = found.all().name();
        if (found.symbols().isEmpty()) {
            throw new ToolException(
                    ErrorCode.NOT_FOUND,
                    "No function, type, field or outer variable is called " + name
                            + ". To rename a local variable, edit its function.");
        }
        if (found.symbols().size() > 1) {
            throw ambiguous("different things are called " + name + ": " + ReferenceFinder.describe(found.symbols())
                    + ". Name one as symbol, or give its file as path.");
        }
        NameUses.Symbol symbol = found.symbols().get(0);
        if (symbol.overridesLibrary() || name.matches("__\\w+__|constructor")) {
            throw new ToolException(
                    ErrorCode.UNSOUND,
                    "Nothing was renamed: " + symbol.name()
                            + " has its name from a type or a language outside the workspace.");
        }
        List<NameUses.Symbol> others = found.all().symbols().stream()
                .filter(other -> !other.equals(symbol)
                        && Language.of(other.path())
                                .family()
                                .equals(Language.of(symbol.path()).family()))
                .toList();
        boolean isShared = found.all().uses().stream().anyMatch(use -> use.match() == NameUses.Match.FOREIGN)
                || LIBRARY_MEMBERS.contains(name.toLowerCase(Locale.ROOT).replace("_", ""));
        List<NameUses.Use> unsure = found.byNameAlone().stream()
                .filter(use -> isShared || use.candidates().size() > 1)
                .toList();
        if (!unsure.isEmpty()) {
            throw ambiguous("at "
                    + ReferenceFinder.listed(
                            unsure.stream().map(NameUses.Use::place).toList()) + ", " + name + " may be "
                    + symbol.name() + " or "
                    + (others.isEmpty() ? "a library's member" : ReferenceFinder.describe(others))
                    + ". See them with references and edit them with apply_many, or configure a language server.");
        }
        // In Go and TypeScript, a type implements an interface without saying so.
        if (found.server().isEmpty()
                && symbol.isMember()
                && others.stream().anyMatch(other -> other.isMember() && (other.hasNoBody() || symbol.hasNoBody()))) {
            throw ambiguous(
                    "one of " + symbol.name() + " and " + ReferenceFinder.describe(others)
                            + " may implement the other. See them with references and edit them with apply_many, or configure a language server.");
        }
        return symbol;
    }

    /** Throws if the new name already means something where the symbol is defined or used. */
    static void requireFree(NameUses taken, NameUses.Symbol symbol, List<NameUses.Use> uses) throws ToolException {
        Set<String> owners = uses.stream()
                .filter(NameUses.Use::defines)
                .map(use -> ownerOf(use.enclosing()))
                .collect(Collectors.toSet());
        Set<String> scopes = uses.stream()
                .filter(NameUses.Use::isBare)
                .map(use -> scopeOf(use, symbol))
                .collect(Collectors.toSet());
        for (NameUses.Use other : taken.uses()) {
            boolean sharesScope = Language.of(other.path()).has(Language.Trait.EXPLICIT_IMPORTS)
                    ? other.path().equals(symbol.path())
                    : folderOf(other.path()).equals(folderOf(symbol.path()));
            boolean isSibling = other.defines()
                    && owners.contains(ownerOf(other.enclosing()))
                    && (symbol.isMember() || sharesScope);
            boolean isInherited = symbol.isMember()
                    && other.match() == NameUses.Match.RESOLVED
                    && !other.defines()
                    && owners.contains(ownerOf(other.enclosing()))
                    && other.lines()
                            .get(other.line())
                            .substring(0, other.column())
                            .matches(".*\\b(?:self|this)\\W+");
            if (isSibling
                    || isInherited
                    || (other.match() != NameUses.Match.TEXT
                            && other.isBare()
                            && scopes.contains(scopeOf(other, symbol)))) {
                throw new ToolException(
                        ErrorCode.CONFLICT,
                        "Nothing was renamed: " + taken.name() + " already means something at " + other.place()
                                + ". Choose another name.");
            }
        }
    }

    /** A name outside any type is seen in all of a file. */
    private static String scopeOf(NameUses.Use use, NameUses.Symbol symbol) {
        return use.path() + (symbol.isMember() && !symbol.isType() ? ":" + use.enclosing() : "");
    }

    private static String ownerOf(String name) {
        return name.substring(0, name.lastIndexOf('.') + 1);
    }

    private static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    private static ToolException ambiguous(String why) {
        return new ToolException(ErrorCode.AMBIGUOUS, "Nothing was renamed: " + why);
    }
}
