package dev.tenon.bench.search;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.files.Folders;
import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.files.FileEntry;
import dev.tenon.search.files.Glob;
import dev.tenon.search.similarity.Keywords;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Compares {@code references} without set-up to a language server, on symbols that are drawn at random:
 * {@code ReferenceAgreement TREE GLOB SERVER-COMMAND...}.
 */
public final class ReferenceAgreement {
    private static final int SYMBOLS = 100;

    private record Symbol(String name, String path) {}

    private ReferenceAgreement() {}

    public static void main(String[] args) throws IOException {
        Path tree = Path.of(args[0]).toRealPath();
        Path homes = Files.createTempDirectory("tenon-references");
        ObjectNode settings = Caller.JSON.createObjectNode();
        ArrayNode command = settings.putArray("languageServers")
                .addObject()
                .put("files", args[1])
                .putArray("command");
        Stream.of(args).skip(2).forEach(command::add);
        Files.writeString(Files.createDirectory(homes.resolve("server")).resolve("settings.json"), settings.toString());
        Set<String> theirs = new TreeSet<>();
        Set<String> resolved = new TreeSet<>();
        Set<String> all = new TreeSet<>();
        try (Caller alone = new Caller(tree, homes.resolve("alone"));
                Caller served = new Caller(tree, homes.resolve("server"))) {
            int compared = 0;
            for (Iterator<Symbol> symbols = symbolsIn(tree, Glob.of(args[1])).iterator();
                    compared < SYMBOLS && symbols.hasNext(); ) {
                Symbol symbol = symbols.next();
                ObjectNode arguments = Caller.JSON
                        .createObjectNode()
                        .put("symbol", symbol.name())
                        .put("path", symbol.path())
                        .put("maxResults", Integer.MAX_VALUE);
                JsonNode answer = served.call("references", arguments).data();
                if (answer.hasNonNull("server")) {
                    compared++;
                    JsonNode own = alone.call("references", arguments).data();
                    addUses(symbol, answer, use -> true, theirs);
                    addUses(symbol, own, use -> true, all);
                    addUses(symbol, own, use -> !use.path("byName").asBoolean(), resolved);
                }
            }
            theirs.stream().filter(use -> !all.contains(use)).forEach(use -> System.err.println("missed " + use));
            all.stream()
                    .filter(use -> !theirs.contains(use))
                    .forEach(use -> System.err.println((resolved.contains(use) ? "extra " : "extra by name ") + use));
            System.out.printf(
                    "%d symbols. Of the server's %d uses, Tenon finds %.1f%%. The server has %.1f%% of Tenon's %d, and %.1f%% of the %d that are not marked as matched by name.%n",
                    compared,
                    theirs.size(),
                    percent(theirs, all),
                    percent(all, theirs),
                    all.size(),
                    percent(resolved, theirs),
                    resolved.size());
        } finally {
            Folders.delete(homes);
        }
    }

    /** Tests are left out, since nothing uses them, and so are the methods that only the language calls. */
    private static List<Symbol> symbolsIn(Path tree, Glob files) throws IOException {
        List<Symbol> symbols = new ArrayList<>();
        for (FileEntry file : FileSearch.list(tree, path -> true, Integer.MAX_VALUE)
                .filter(path -> files.matches(path) && Keywords.isMainCode(path))
                .entries()) {
            Outline.of(Lines.of(file.text().orElse("")), Language.of(file.path())).stream()
                    .filter(definition -> definition.kind() != Outline.Kind.SECTION
                            && definition.simpleName().matches("(?!__|constructor$)\\w+"))
                    .map(definition -> new Symbol(definition.name(), file.path()))
                    .distinct()
                    .forEach(symbols::add);
        }
        Collections.shuffle(symbols, new Random(1));
        return symbols;
    }

    private static void addUses(Symbol symbol, JsonNode answer, Predicate<JsonNode> wanted, Set<String> uses) {
        answer.path("references")
                .valueStream()
                .filter(use -> !use.path("definition").asBoolean())
                .filter(wanted)
                .forEach(use -> uses.add(symbol.name() + " " + use.path("path").asText() + ":" + use.path("line") + ":"
                        + use.path("column") + " " + use.path("text").asText()));
    }

    private static double percent(Set<String> some, Set<String> among) {
        return 100.0 * some.stream().filter(among::contains).count() / some.size();
    }
}
