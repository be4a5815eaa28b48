package dev.tenon.search.internal.references;

import static java.util.Objects.requireNonNull;

import dev.tenon.search.internal.index.content.FileNames;
import dev.tenon.search.results.NameUses;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The definitions of one name, grouped into the things that they are. */
final class SymbolTable {
    final List<Definition> definitions;

    private final TypeHierarchy types;
    private final Map<Definition, NameUses.Symbol> symbols = new LinkedHashMap<>();

    SymbolTable(List<Definition> definitions, TypeHierarchy types) {
        this.definitions = definitions;
        this.types = types;
        List<List<Definition>> groups = new ArrayList<>();
        for (Definition definition : definitions) {
            List<Definition> joined = new ArrayList<>();
            for (Iterator<List<Definition>> others = groups.iterator(); others.hasNext(); ) {
                List<Definition> group = others.next();
                if (group.stream().anyMatch(other -> areOne(definition, other))) {
                    joined.addAll(group);
                    others.remove();
                }
            }
            joined.add(definition);
            groups.add(joined);
        }
        for (List<Definition> group : groups) {
            Definition first = group.stream()
                    .filter(each -> !each.isConstructor())
                    .min(Comparator.comparingInt(
                            each -> group.stream().anyMatch(other -> isBelow(each, other)) ? 1 : 0))
                    .orElse(group.get(0));
            NameUses.Symbol symbol = new NameUses.Symbol(
                    first.name(),
                    first.at().file().path,
                    first.kind() == Outline.Kind.TYPE,
                    !first.owner().isEmpty(),
                    !first.hasBody(),
                    first.overrides());
            group.forEach(each -> symbols.put(each, symbol));
        }
    }

    List<NameUses.Symbol> symbolsOf(List<Definition> some) {
        return some.stream()
                .map(each -> requireNonNull(symbols.get(each)))
                .distinct()
                .toList();
    }

    /** Returns the definitions among some that a type has or inherits. */
    List<Definition> membersOf(String type, List<Definition> among) {
        for (String owner : among.stream().allMatch(each -> each.owner().isEmpty())
                ? List.<String>of()
                : types.withSupertypes(type)) {
            List<Definition> own =
                    among.stream().filter(each -> each.owner().equals(owner)).toList();
            if (!own.isEmpty()) {
                return own;
            }
        }
        return List.of();
    }

    private boolean areOne(Definition one, Definition other) {
        SourceFile file = one.at().file();
        SourceFile otherFile = other.at().file();
        if (!file.language.family().equals(otherFile.language.family())) {
            return false;
        }
        // A header and its source file have one name, and declare the same members.
        boolean samePlace = file.equals(otherFile)
                || (file.language.has(Language.Trait.PREPROCESSOR)
                        && FileNames.of(file.path).equals(FileNames.of(otherFile.path)));
        boolean constructs = (one.isConstructor() && other.kind() == Outline.Kind.TYPE)
                || (other.isConstructor() && one.kind() == Outline.Kind.TYPE);
        return (samePlace && (one.name().equals(other.name()) || constructs))
                || isBelow(one, other)
                || isBelow(other, one);
    }

    private boolean isBelow(Definition one, Definition other) {
        return !one.owner().isEmpty()
                && !other.owner().isEmpty()
                && one.kind() != Outline.Kind.TYPE
                && !one.owner().equals(other.owner())
                && types.withSupertypes(one.owner()).contains(other.owner());
    }
}
