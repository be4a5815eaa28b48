package dev.tenon.tools.internal.references;

import static java.util.stream.Collectors.toMap;

import dev.tenon.base.text.Truncation;
import dev.tenon.search.results.NameUses;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.ReadTracker;
import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows the definition and the uses of a symbol, under the definitions that they are in. */
public final class ReferencesTool implements Tool<ReferencesTool.Arguments> {
    private static final int DEFAULT_RESULTS = 100;
    private static final int MAX_LINE_LENGTH = 200;

    private final ReferenceFinder finder;
    private final ReadTracker readTracker;

    /** The arguments of {@code references}. */
    public record Arguments(
            @Doc("Such as Cart.total") String symbol,
            @Doc("The file that defines it") @Nullable String path,
            @Doc(min = 1) @Nullable Integer maxResults) {}

    /**
     * An occurrence. Its line and column count from 1.
     *
     * @param enclosing the definition that it is in or declares; may be empty
     * @param byName whether only its name speaks for it
     */
    public record Reference(
            String path, int line, int column, String text, String enclosing, boolean definition, boolean byName) {}

    /** The definitions and then the uses, and the language server that found them, if one did. */
    public record References(
            List<Reference> references, @Nullable String server) {}

    public ReferencesTool(ReferenceFinder finder, ReadTracker readTracker) {
        this.finder = finder;
        this.readTracker = readTracker;
    }

    @Override
    public String name() {
        return "references";
    }

    @Override
    public Kind kind() {
        return Kind.SEARCH;
    }

    @Override
    public List<String> aliases() {
        return List.of("find_references", "usages");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) {
        return List.of(new Effect.Read(""));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        ReferenceFinder.Found found = finder.find(arguments.symbol(), arguments.path());
        List<NameUses.Use> shown = found.uses().stream()
                .sorted(Comparator.comparing((NameUses.Use use) -> !use.defines())
                        .thenComparing(use -> use.match() == NameUses.Match.BY_NAME))
                .limit(Objects.requireNonNullElse(arguments.maxResults(), DEFAULT_RESULTS))
                .toList();
        int more = found.uses().size() - shown.size();
        List<Reference> references = shown.stream()
                .map(use -> new Reference(
                        use.path(),
                        use.line() + 1,
                        use.column() + 1,
                        Truncation.withEllipsis(use.lines().get(use.line()).strip(), MAX_LINE_LENGTH),
                        use.enclosing(),
                        use.defines(),
                        use.match() != NameUses.Match.RESOLVED))
                .toList();
        shown.stream().collect(Collectors.groupingBy(NameUses.Use::path)).forEach((path, uses) -> {
            BitSet lines = new BitSet();
            uses.stream()
                    .filter(use -> use.lines().get(use.line()).length() <= MAX_LINE_LENGTH)
                    .forEach(use -> lines.set(use.line()));
            readTracker.shownBySearch(path, uses.get(0).lines().text(), lines);
        });
        String summary = summaryOf(found);
        return new ToolResult.Success(
                summary,
                summary + grouped(references) + (more > 0 ? "\n[" + more + " more; raise maxResults.]" : ""),
                new References(references, found.server().orElse(null)),
                more > 0);
    }

    private static String summaryOf(ReferenceFinder.Found found) {
        long definitions = found.uses().stream().filter(NameUses.Use::defines).count();
        long uses = found.uses().size() - definitions;
        int unsure = found.byNameAlone().size();
        return ("Found "
                        + (definitions == 0
                                ? "no definition"
                                : definitions + (definitions == 1 ? " definition" : " definitions"))
                        + " and " + uses + (uses == 1 ? " use" : " uses") + " of "
                        + found.all().name()
                        + found.server().map(name -> ", by " + name).orElse("") + "."
                        + (found.symbols().size() > 1
                                ? " Different things have this name: " + ReferenceFinder.describe(found.symbols()) + "."
                                : "")
                        + (definitions == 0
                                ? (uses == 0 ? " Try search, or grep." : " All were matched by name alone.")
                                : unsure > 0 ? " " + unsure + " matched by name alone, marked ?." : "")
                        + " " + found.warning())
                .strip();
    }

    private static String grouped(List<Reference> references) {
        StringBuilder text = new StringBuilder();
        references.stream()
                .collect(Collectors.groupingBy(Reference::path, LinkedHashMap::new, Collectors.toList()))
                .forEach((path, own) -> {
                    text.append('\n').append(path);
                    String enclosing = "";
                    for (Reference first : own.stream()
                            .collect(toMap(Reference::line, each -> each, (one, other) -> one, TreeMap::new))
                            .values()) {
                        if (first.definition() || !first.enclosing().equals(enclosing)) {
                            text.append("\n ")
                                    .append(first.definition() ? "defines " : "in ")
                                    .append(first.enclosing().isEmpty() ? "the file" : first.enclosing());
                        }
                        enclosing = first.enclosing();
                        text.append("\n  ")
                                .append(first.line())
                                .append(first.byName() ? "? " : ": ")
                                .append(first.text());
                    }
                });
        return text.toString();
    }
}
