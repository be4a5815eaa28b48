package dev.tenon.apply.edits;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.internal.MergeEngine;
import dev.tenon.apply.internal.Splice;
import dev.tenon.apply.internal.text.ConflictMarkers;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import java.util.List;
import java.util.function.Predicate;

/** Puts code at a definition that is given by name, so that it needs no context. Names are those that {@code read} has. */
final class SymbolEdit {
    private final String path;
    private final String original;
    private final String update;
    private final String instruction;
    private final Language language;

    SymbolEdit(String path, String original, String update, String instruction) {
        this.path = path;
        this.original = original;
        this.update = update;
        this.instruction = instruction;
        language = Language.of(path);
    }

    /** Takes an empty name for the file itself. */
    Outcome at(String symbol, TextEdits.Where where) {
        if (symbol.isEmpty()) {
            return where == TextEdits.Where.append
                    ? MergeEngine.splice(path, original, update, Splice::append)
                    : new Refusal(
                            Refusal.Kind.INVALID,
                            "`" + where
                                    + "` needs a symbol, such as Cart.total. Only `append` works on the whole file.");
        }
        List<Outline.Definition> all =
                Outline.of(ConflictMarkers.blanked(Lines.of(original.replaceFirst("^\uFEFF", ""))), language);
        List<Outline.Definition> found = named(symbol, where, all);
        if (found.isEmpty()) {
            return new Refusal(
                    Refusal.Kind.NOT_FOUND,
                    "The file does not define " + symbol + "." + Outline.alternatives(symbol, all));
        }
        if (found.size() > 1) {
            return new Refusal(
                    Refusal.Kind.AMBIGUOUS,
                    symbol + " fits " + found.size() + " definitions: "
                            + found.stream()
                                    .limit(10)
                                    .map(each -> each.name() + " (line " + (each.head() + 1) + ")")
                                    .collect(joining(", "))
                            + ". Give the full name, or leave out symbol and show the definition's first line in the edit.");
        }
        Outline.Definition target = found.get(0);
        return MergeEngine.splice(path, original, update, splice -> switch (where) {
            case replace -> splice.replace(target, instruction);
            case before -> splice.before(target);
            case after -> splice.after(target);
            case append -> splice.appendTo(target);
        });
    }

    /** A full name goes before a part of one. Of a type and its extension, a new function belongs in the extension. */
    private List<Outline.Definition> named(String symbol, TextEdits.Where where, List<Outline.Definition> all) {
        List<Outline.Definition> called =
                all.stream().filter(each -> each.isCalled(symbol)).toList();
        List<Outline.Definition> exact = preferring(called, each -> each.name().equals(symbol));
        if (where != TextEdits.Where.append) {
            return exact;
        }
        boolean function =
                Outline.of(Lines.of(update), language).stream().anyMatch(each -> each.kind() == Outline.Kind.FUNCTION);
        return preferring(exact, each -> each.kind() == (function ? Outline.Kind.EXTENSION : Outline.Kind.TYPE));
    }

    private static List<Outline.Definition> preferring(
            List<Outline.Definition> all, Predicate<Outline.Definition> test) {
        return all.stream().anyMatch(test) ? all.stream().filter(test).toList() : all;
    }
}
