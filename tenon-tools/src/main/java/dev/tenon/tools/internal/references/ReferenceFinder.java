package dev.tenon.tools.internal.references;

import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.results.NameUses;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.diagnostics.Diagnostics;
import dev.tenon.tools.internal.diagnostics.LanguageServerSession;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the uses of a symbol: by the user's language server if there is one for it, and else by Tenon's own reading. */
public final class ReferenceFinder {
    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]{0,200}");

    final Workspace workspace;

    private final FileSearch files;
    private final Diagnostics servers;

    /**
     * What was found.
     *
     * @param symbols those that were asked for
     * @param uses the occurrences that stand for one of them, or may
     * @param server the language server that found the uses, if one did
     * @param warning why a language server did not; may be empty
     */
    record Found(
            NameUses all,
            List<NameUses.Symbol> symbols,
            List<NameUses.Use> uses,
            Optional<String> server,
            String warning) {
        List<NameUses.Use> byNameAlone() {
            return uses.stream()
                    .filter(use -> use.match() == NameUses.Match.BY_NAME)
                    .toList();
        }
    }

    public ReferenceFinder(Workspace workspace, FileSearch files, Diagnostics servers) {
        this.workspace = workspace;
        this.files = files;
        this.servers = servers;
    }

    static boolean isIdentifier(String name) {
        return IDENTIFIER.matcher(name).matches();
    }

    /** Takes a name such as {@code total} or {@code Cart.total}, and maybe the file or folder that defines it. */
    Found find(String symbol, @Nullable String path) throws ToolException, IOException, InterruptedException {
        String dotted = symbol.strip()
                .replaceFirst("\\(\\)$", "")
                .replaceAll("::|->|\\.?#|:", ".")
                .replaceFirst("^\\.", "");
        String name = dotted.substring(dotted.lastIndexOf('.') + 1);
        if (!isIdentifier(name)) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT,
                    "The symbol must be a name, such as total or Cart.total. For other text, use grep.");
        }
        String folder = path == null ? "" : workspace.existing(path).path();
        NameUses all = usesOf(name);
        List<NameUses.Use> definitions = all.uses().stream()
                .filter(use -> use.defines()
                        && isNamed(use, dotted)
                        && (folder.isEmpty() || (use.path() + "/").startsWith(folder + "/")))
                .toList();
        List<NameUses.Symbol> symbols = definitions.stream()
                .flatMap(use -> use.candidates().stream())
                .distinct()
                .toList();
        if (symbols.isEmpty() && !all.symbols().isEmpty()) {
            throw new ToolException(
                    ErrorCode.NOT_FOUND,
                    "Nothing" + (folder.isEmpty() ? "" : " in " + folder) + " is called " + dotted
                            + ". With that name there is " + describe(all.symbols()) + ".");
        }
        List<NameUses.Use> own = all.uses().stream()
                .filter(use -> symbols.isEmpty()
                        ? use.match() != NameUses.Match.TEXT
                        : !Collections.disjoint(use.candidates(), symbols))
                .toList();
        try {
            return symbols.size() == 1
                    ? askServer(all, definitions.get(0), own)
                    : new Found(all, symbols, own, Optional.empty(), "");
        } catch (IOException e) {
            return new Found(
                    all, symbols, own, Optional.empty(), "The language server was not used: " + e.getMessage());
        }
    }

    NameUses usesOf(String name) throws ToolException, IOException, InterruptedException {
        try {
            return files.usesOf(name);
        } catch (IllegalArgumentException e) {
            throw new ToolException(
                    ErrorCode.TOO_LARGE,
                    "There are too many uses: " + e.getMessage() + ". Use grep in a part of the workspace.");
        }
    }

    static String describe(List<NameUses.Symbol> symbols) {
        return listed(symbols.stream()
                .map(symbol -> symbol.name() + " in " + symbol.path())
                .toList());
    }

    static String listed(List<String> items) {
        List<String> distinct = items.stream().distinct().toList();
        return String.join(", ", distinct.subList(0, Math.min(distinct.size(), 8)))
                + (distinct.size() > 8 ? " and " + (distinct.size() - 8) + " more" : "");
    }

    /** A server is asked at each definition, since some leave out overloads and overrides. */
    private Found askServer(NameUses all, NameUses.Use definition, List<NameUses.Use> own)
            throws IOException, InterruptedException {
        NameUses.Symbol symbol = definition.candidates().get(0);
        Optional<LanguageServerSession> server = servers.serverFor(definition.path());
        if (server.isEmpty()) {
            return new Found(all, List.of(symbol), own, Optional.empty(), "");
        }
        Set<LanguageServerSession.Place> places = server.get()
                .references(
                        own.stream()
                                .filter(NameUses.Use::defines)
                                .map(this::placeOf)
                                .toList(),
                        all.uses().stream()
                                .map(NameUses.Use::path)
                                .distinct()
                                .filter(path -> servers.serverFor(path).equals(server))
                                .map(workspace.root()::resolve)
                                .toList());
        if (places.isEmpty()) {
            throw new IOException("it does not know the definition.");
        }
        // What is in a file that the server is not for stays as Tenon found it.
        List<NameUses.Use> uses = all.uses().stream()
                .flatMap(use -> places.contains(placeOf(use))
                        ? Stream.of(use.resolvedTo(symbol))
                        : use.candidates().contains(symbol)
                                        && (use.defines()
                                                || !servers.serverFor(use.path())
                                                        .equals(server))
                                ? Stream.of(use)
                                : Stream.empty())
                .toList();
        return new Found(all, List.of(symbol), uses, Optional.of(server.get().name()), "");
    }

    private LanguageServerSession.Place placeOf(NameUses.Use use) {
        return new LanguageServerSession.Place(workspace.root().resolve(use.path()), use.line(), use.column());
    }

    /** What is in front of the name may be its types, or also its file and folders. */
    private static boolean isNamed(NameUses.Use definition, String dotted) {
        return ("." + definition.enclosing()).endsWith("." + dotted)
                || ("." + definition.path().replaceFirst("\\.[^/]*$", "").replace('/', '.') + "."
                                + definition.enclosing())
                        .endsWith("." + dotted);
    }
}
