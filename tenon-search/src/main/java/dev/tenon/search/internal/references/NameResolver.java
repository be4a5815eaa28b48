package dev.tenon.search.internal.references;

import dev.tenon.search.internal.index.content.FileNames;
import dev.tenon.search.results.NameUses;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells what the occurrences of a name in one file stand for. */
final class NameResolver {
    private static final Set<String> SELF =
            Set.of("self", "this", "cls", "Self", "static", "super", "super()", "base", "parent");

    private final SourceFile file;
    private final SymbolTable table;
    private final TypeHierarchy types;
    private final Set<String> modules;

    /** The definitions that this file's language can use. */
    private final List<Definition> inFamily;

    /** Those that the occurrence at hand can see, and of these the ones that are no members. */
    private List<Definition> usable = List.of();

    private List<Definition> outer = List.of();
    private final Optional<Import> imported;

    /** The lines on which the name is a local variable. */
    private final BitSet shadowed = new BitSet();

    private record Resolution(NameUses.Match match, List<Definition> candidates) {}

    /** Takes the names of all the project's files and folders. */
    NameResolver(SourceFile file, String name, SymbolTable table, TypeHierarchy types, Set<String> modules) {
        this.file = file;
        this.table = table;
        this.types = types;
        this.modules = modules;
        inFamily = table.definitions.stream()
                .filter(each -> each.at().file().language.family().equals(file.language.family()))
                .toList();
        imported = Import.of(name, file);
        for (Occurrence at : inFamily.stream().anyMatch(each -> each.kind() == Outline.Kind.TYPE)
                        && Character.isUpperCase(name.charAt(0))
                ? List.<Occurrence>of()
                : file.occurrencesOf(name)) {
            if (at.isCode()
                    && at.isBare()
                    && definitionAt(at).isEmpty()
                    && Import.around(at).isEmpty()) {
                Variables.scopeOf(at).ifPresent(last -> shadowed.set(at.line(), Math.max(at.line(), last) + 1));
            }
        }
    }

    NameUses.Use resolve(Occurrence at) {
        Optional<Definition> defined = definitionAt(at);
        Resolution resolution = !at.isCode()
                ? none(NameUses.Match.TEXT)
                : defined.map(own -> new Resolution(NameUses.Match.RESOLVED, List.of(own)))
                        .orElseGet(() -> resolveUse(at));
        String enclosing = defined.map(Definition::name)
                .orElseGet(() -> file.around(at.line()).stream()
                        .findFirst()
                        .map(Outline.Definition::name)
                        .orElse(""));
        return new NameUses.Use(
                file.path,
                file.lines,
                at.offset(),
                enclosing,
                defined.isPresent(),
                at.isBare(),
                resolution.match(),
                table.symbolsOf(resolution.candidates()));
    }

    private Optional<Definition> definitionAt(Occurrence at) {
        return inFamily.stream().filter(each -> each.at().equals(at)).findFirst();
    }

    private Resolution resolveUse(Occurrence at) {
        usable = inFamily.stream().filter(each -> each.isVisibleAt(at)).toList();
        outer = usable.stream().filter(each -> each.owner().isEmpty()).toList();
        boolean onlyFunctions =
                !usable.isEmpty() && usable.stream().allMatch(each -> each.kind() == Outline.Kind.FUNCTION);
        if (Import.isModule(at)
                || (onlyFunctions
                        && modules.contains(at.name())
                        && (at.after().matches("(?:::|\\.\\w).*")
                                || (at.before().equals("import ") && at.after().isEmpty())))) {
            return none(NameUses.Match.LOCAL);
        }
        Optional<Import> statement = Import.around(at);
        if (statement.isPresent()) {
            return byImport(
                    statement.get(),
                    file.language.has(Language.Trait.EXPLICIT_IMPORTS) && !outer.isEmpty() ? outer : usable);
        }
        return at.isBare() ? resolveBare(at) : resolveMember(at);
    }

    private Resolution resolveBare(Occurrence at) {
        boolean isMethodCall = at.after().startsWith("(") && file.language.has(Language.Trait.IMPLICIT_MEMBERS);
        boolean isArgumentName = at.isInParentheses()
                && at.after().matches("=(?!=).*")
                && file.language.blocks() == Language.Blocks.INDENTATION;
        boolean isKey = at.before().matches("(?:.*[{,(] *)?")
                && at.after().matches("\\??:(?![:=]).*")
                && file.language.blocks() != Language.Blocks.INDENTATION;
        if (shadowed.get(at.line()) && !isMethodCall) {
            return none(NameUses.Match.LOCAL);
        }
        if (isArgumentName || isKey) {
            List<Definition> fields = usable.stream()
                    .filter(each -> !each.owner().isEmpty()
                            && each.kind() == Outline.Kind.VALUE
                            && each.at().isBare())
                    .toList();
            boolean passesItOn = isKey && at.after().matches(": *" + Pattern.quote(at.name()) + "\\b.*");
            return passesItOn || !fields.isEmpty()
                    ? new Resolution(NameUses.Match.BY_NAME, passesItOn ? usable : fields)
                    : none(isKey ? NameUses.Match.FOREIGN : NameUses.Match.LOCAL);
        }
        // In any language, the body of a class sees its members, as in the decorator "@total.setter".
        boolean seesMembers = file.language.has(Language.Trait.IMPLICIT_MEMBERS)
                || file.around(at.line()).stream().noneMatch(each -> each.kind() == Outline.Kind.FUNCTION);
        for (String type : seesMembers ? at.enclosingTypes() : List.<String>of()) {
            List<Definition> members = table.membersOf(type, usable);
            if (!members.isEmpty()) {
                return nearest(members);
            }
        }
        if (imported.isPresent() && outer.stream().noneMatch(this::isHere)) {
            return byImport(
                    imported.get(),
                    file.language.has(Language.Trait.EXPLICIT_IMPORTS) && !outer.isEmpty() ? outer : usable);
        }
        if (file.language.has(Language.Trait.EXPLICIT_IMPORTS) && outer.stream().noneMatch(this::isHere)) {
            // It may be built in, a global of a script, or come with a wildcard.
            boolean mayBeShared =
                    file.code.text().contains("import *") || file.language.has(Language.Trait.ARROW_FUNCTIONS);
            return mayBeShared && !outer.isEmpty()
                    ? new Resolution(NameUses.Match.BY_NAME, outer)
                    : none(NameUses.Match.LOCAL);
        }
        return outer.isEmpty() ? new Resolution(NameUses.Match.BY_NAME, usable) : nearest(outer);
    }

    private Resolution resolveMember(Occurrence at) {
        String receiver = at.receiver();
        String name = receiver.replace("()", "");
        List<Definition> members =
                usable.stream().filter(each -> !each.owner().isEmpty()).toList();
        if (name.isEmpty()) {
            return byName(at.before().matches(".*[\"'`]\\.") ? List.of() : members);
        }
        if (!at.root().isEmpty()
                && !at.root().equals(name)
                && Import.of(at.root(), file).filter(this::isForeign).isPresent()) {
            return byName(List.of());
        }
        Optional<Import> module = SELF.contains(receiver) ? Optional.empty() : Import.of(name, file);
        Optional<String> type = SELF.contains(receiver)
                ? at.enclosingTypes().stream().findFirst()
                : Character.isUpperCase(name.charAt(0)) && !name.equals(name.toUpperCase(Locale.ROOT))
                        ? Optional.of(name)
                        : name.equals(receiver) ? Variables.typeOf(name, at) : Optional.empty();
        List<Definition> own = type.map(each -> table.membersOf(each, usable)).orElse(List.of());
        if (!own.isEmpty()) {
            return nearest(own);
        }
        List<Definition> inModule = usable.stream()
                .filter(each -> (each.owner().isEmpty() || !types.isDefined(each.owner()))
                        && SourceFile.moduleNames(each.at().file().path).contains(name))
                .toList();
        if (!inModule.isEmpty() && (module.isPresent() || at.before().endsWith("::"))) {
            return nearest(inModule);
        }
        if (module.isPresent()) {
            return byImport(
                    module.get(),
                    isForeign(module.get()) ? List.of() : outer.isEmpty() || type.isPresent() ? members : outer,
                    name);
        }
        boolean isForeign = type.isPresent()
                && !SELF.contains(receiver)
                && !types.isDefined(type.get())
                && !receiver.endsWith("()");
        boolean mayBeOuter = !file.language.has(Language.Trait.IMPLICIT_MEMBERS)
                && file.language.blocks() != Language.Blocks.INDENTATION;
        return byName(
                isForeign ? List.of() : members.isEmpty() && (mayBeOuter || modules.contains(name)) ? outer : members);
    }

    /** What is imported may be a module, whose definitions are then known, or an object of any type. */
    private Resolution byImport(Import statement, List<Definition> among, String receiver) {
        return among.stream().allMatch(each -> each.owner().isEmpty()) && !Character.isUpperCase(receiver.charAt(0))
                ? byImport(statement, among)
                : byName(among);
    }

    private Resolution byImport(Import statement, List<Definition> among) {
        if (among.isEmpty()
                || (isForeign(statement)
                        && among.stream()
                                .allMatch(each -> statement.fit(each.at().file()) == 0))) {
            return none(NameUses.Match.FOREIGN);
        }
        int best = among.stream()
                .mapToInt(each -> statement.fit(each.at().file()))
                .max()
                .orElseThrow();
        return certainIfOne(among.stream()
                .filter(each -> statement.fit(each.at().file()) == best)
                .toList());
    }

    private boolean isForeign(Import statement) {
        return !statement.isRelative()
                && statement.modules().stream()
                        .limit(file.language.has(Language.Trait.EXPLICIT_IMPORTS) ? 2 : Long.MAX_VALUE)
                        .noneMatch(modules::contains);
    }

    /** Of several things, the one in this file is meant, or else the one in this folder. */
    private Resolution nearest(List<Definition> among) {
        List<Definition> here = among.stream().filter(this::isHere).toList();
        List<Definition> beside = among.stream()
                .filter(each -> !file.language.has(Language.Trait.EXPLICIT_IMPORTS)
                        && FileNames.folderOf(each.at().file().path).equals(FileNames.folderOf(file.path)))
                .toList();
        return certainIfOne(!here.isEmpty() ? here : beside.isEmpty() ? among : beside);
    }

    private Resolution certainIfOne(List<Definition> among) {
        return new Resolution(
                table.symbolsOf(among).size() == 1 ? NameUses.Match.RESOLVED : NameUses.Match.BY_NAME, among);
    }

    /** With no definition at all, nothing is known of any use. */
    private Resolution byName(List<Definition> among) {
        return among.isEmpty() && !inFamily.isEmpty()
                ? none(NameUses.Match.FOREIGN)
                : new Resolution(NameUses.Match.BY_NAME, among);
    }

    private boolean isHere(Definition definition) {
        return definition.at().file().equals(file);
    }

    private static Resolution none(NameUses.Match match) {
        return new Resolution(match, List.of());
    }
}
