package dev.tenon.tools.internal.references;

import dev.tenon.apply.edits.EditOutcome;
import dev.tenon.search.results.NameUses;
import dev.tenon.source.language.Language;
import dev.tenon.source.syntax.SyntaxChecker;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.edit.plan.ChangeSet;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.EditingTool;
import dev.tenon.tools.internal.edit.plan.FileEditor;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renames a symbol in all files, as one change. */
public final class RenameTool implements EditingTool<RenameTool.Arguments> {
    private static final int MAX_FILES = 500;

    private final ReferenceFinder finder;
    private final FileEditor editor;

    /** The plan is made from the uses that the effects were judged by, so it writes no file that was not permitted. */
    private volatile Optional<Renaming> last = Optional.empty();

    /** The arguments of {@code rename}. */
    public record Arguments(
            @Doc("Such as Cart.total") String symbol,
            String newName,
            @Doc("The file that defines it") @Nullable String path) {}

    /** {@code moves} has the new path of each file that must be named after the symbol. */
    private record Renaming(
            Arguments arguments,
            ReferenceFinder.Found found,
            Map<String, List<NameUses.Use>> byPath,
            Map<String, String> moves) {}

    /** Takes an editor that does not demand that lines were read. */
    public RenameTool(ReferenceFinder finder, FileEditor editor) {
        this.finder = finder;
        this.editor = editor;
    }

    @Override
    public String name() {
        return "rename";
    }

    @Override
    public List<String> aliases() {
        return List.of("Edit", "rename_symbol");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        try {
            Renaming renaming = find(arguments);
            last = Optional.of(renaming);
            List<Effect> effects = new ArrayList<>();
            for (String path : Stream.concat(renaming.byPath().keySet().stream(), renaming.moves().values().stream())
                    .toList()) {
                effects.addAll(FileEditor.effectsOn(finder.workspace.locate(path)));
            }
            return effects;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ToolException(ErrorCode.INTERRUPTED, "Nothing was renamed: the search for uses was interrupted.");
        }
    }

    @Override
    public EditPlan plan(Arguments arguments) throws ToolException, IOException, InterruptedException {
        Renaming known = last.filter(each -> each.arguments().equals(arguments)).orElse(null);
        Renaming renaming = known == null ? find(arguments) : known;
        return editor.plan(name(), changes -> {
            for (List<NameUses.Use> uses : renaming.byPath().values()) {
                rewrite(uses, renaming.found().all().name(), arguments.newName(), changes);
            }
            for (Map.Entry<String, String> move : renaming.moves().entrySet()) {
                move(finder.workspace.locate(move.getKey()), finder.workspace.locateEntry(move.getValue()), changes);
            }
            notesOn(renaming.found()).forEach(changes::note);
        });
    }

    private Renaming find(Arguments arguments) throws ToolException, IOException, InterruptedException {
        if (!ReferenceFinder.isIdentifier(arguments.newName())) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT, "The new name must be one identifier, with nothing in front of it.");
        }
        ReferenceFinder.Found found = finder.find(arguments.symbol(), arguments.path());
        String old = found.all().name();
        if (old.equals(arguments.newName())) {
            throw new ToolException(ErrorCode.UNCHANGED, "Nothing was renamed: the new name is the old one.");
        }
        NameUses.Symbol symbol = RenameChecks.requireOneSymbol(found);
        Map<String, List<NameUses.Use>> byPath = found.uses().stream()
                .collect(Collectors.groupingBy(NameUses.Use::path, LinkedHashMap::new, Collectors.toList()));
        if (byPath.size() > MAX_FILES) {
            throw new ToolException(
                    ErrorCode.TOO_LARGE,
                    "A rename can change at most " + MAX_FILES + " files, and " + byPath.size() + " use " + old + ".");
        }
        RenameChecks.requireFree(finder.usesOf(arguments.newName()), symbol, found.uses());
        // Java demands that a file is named after its public type.
        String path = symbol.path();
        boolean moves = symbol.isType() && !symbol.isMember() && ("/" + path).endsWith("/" + old + ".java");
        return new Renaming(
                arguments,
                found,
                byPath,
                moves
                        ? Map.of(path, path.substring(0, path.lastIndexOf(old)) + arguments.newName() + ".java")
                        : Map.of());
    }

    private void rewrite(List<NameUses.Use> uses, String old, String name, ChangeSet changes)
            throws ToolException, IOException {
        Workspace.Location file = finder.workspace.locate(uses.get(0).path());
        String text = uses.get(0).lines().text();
        if (!changes.text(file).equals(text)) {
            throw new ToolException(
                    ErrorCode.STALE,
                    "Nothing was renamed: " + file.path()
                            + " has just changed, or has unsaved text. Try again once it is saved.");
        }
        StringBuilder renamed = new StringBuilder();
        int done = 0;
        for (NameUses.Use use : uses) {
            renamed.append(text, done, use.offset()).append(name);
            done = use.offset() + old.length();
        }
        String result = renamed.append(text, done, text.length()).toString();
        Language language = Language.of(file.path());
        if (SyntaxChecker.problems(result, language).size()
                > SyntaxChecker.problems(text, language).size()) {
            throw new ToolException(
                    ErrorCode.UNSOUND,
                    "Nothing was renamed: with " + name + ", " + file.path() + " would not parse. Is it a keyword?");
        }
        changes.transform(file, same -> new EditOutcome.Applied(result, List.of()));
    }

    private static void move(Workspace.Location from, Workspace.Location to, ChangeSet changes)
            throws ToolException, IOException {
        if (changes.state(to).exists()) {
            throw new ToolException(ErrorCode.CONFLICT, "Nothing was renamed: " + to.path() + " exists already.");
        }
        changes.put(to, changes.state(from));
        changes.put(from, FileState.ABSENT);
        changes.note(from.path() + " is now " + to.path() + ".");
    }

    private static List<String> notesOn(ReferenceFinder.Found found) {
        Set<String> renamed = found.uses().stream().map(NameUses.Use::place).collect(Collectors.toSet());
        List<String> inText = found.all().uses().stream()
                .filter(use -> use.match() == NameUses.Match.TEXT)
                .map(NameUses.Use::place)
                .filter(place -> found.server().isEmpty() || !renamed.contains(place))
                .toList();
        List<String> unsure =
                found.byNameAlone().stream().map(NameUses.Use::place).toList();
        return Stream.of(
                        found.warning(),
                        unsure.isEmpty() ? "" : "Matched by name alone: " + ReferenceFinder.listed(unsure) + ".",
                        inText.isEmpty()
                                ? ""
                                : "Comments and strings keep the old name: " + ReferenceFinder.listed(inText) + ".")
                .filter(note -> !note.isEmpty())
                .toList();
    }
}
