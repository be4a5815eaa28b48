package dev.tenon.search.internal.references;

import dev.tenon.search.files.FileList;
import dev.tenon.search.internal.grep.Grep;
import dev.tenon.search.internal.regex.Regex;
import dev.tenon.search.results.FileMatches;
import dev.tenon.search.results.NameUses;
import dev.tenon.source.language.Language;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the occurrences of one name in a project. An instance serves one question. */
public final class NameFinder {
    private final Grep grep;
    private final FileList files;
    private final Map<String, SourceFile> read = new HashMap<>();

    public NameFinder(Grep grep, FileList all) {
        this.grep = grep;
        files = all.filter(path -> !Language.of(path).isProse()
                && Language.of(path).blocks() != Language.Blocks.DATA
                && Language.of(path) != Language.CSS
                && Language.of(path) != Language.XML);
    }

    /** Takes an identifier. */
    public NameUses find(String name) throws InterruptedException {
        List<SourceFile> having = filesWith(new Regex(name, true, true), name);
        if (having.size() > NameUses.MAX_FILES) {
            throw new IllegalArgumentException("more than " + NameUses.MAX_FILES + " files have the name " + name);
        }
        TypeHierarchy types = new TypeHierarchy(this::filesDeclaring);
        SymbolTable table = new SymbolTable(
                having.stream()
                        .flatMap(file -> file.occurrencesOf(name).stream())
                        .filter(Occurrence::isCode)
                        .flatMap(at -> Definition.at(at).stream())
                        .toList(),
                types);
        Set<String> modules = new HashSet<>();
        files.paths().forEach(path -> modules.addAll(SourceFile.moduleNames(path)));
        List<NameUses.Use> uses = new ArrayList<>();
        for (SourceFile file : having) {
            NameResolver resolver = new NameResolver(file, name, table, types, modules);
            file.occurrencesOf(name).forEach(at -> uses.add(resolver.resolve(at)));
        }
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return new NameUses(name, table.symbolsOf(table.definitions), uses);
    }

    private List<SourceFile> filesDeclaring(String type) {
        try {
            return !type.matches("\\w+")
                    ? List.of()
                    : filesWith(
                            new Regex(
                                    "\\b(class|struct|enum|interface|trait|type|typealias|module|object|record|protocol|union|extension|impl|for|func|fun|function|def) +"
                                            + type + "\\b|^" + type + " *[:=]|^} *" + type + ";",
                                    false,
                                    true),
                            type);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return List.of();
        }
    }

    private List<SourceFile> filesWith(Regex regex, String name) throws InterruptedException {
        Pattern whole = Pattern.compile("(?U)(?<!\\w)" + Pattern.quote(name) + "(?!\\w)");
        List<FileMatches> found = new ArrayList<>();
        grep.search(regex, files.entries(), 1, file -> {
            if (whole.matcher(file.text()).find()) {
                found.add(file);
            }
            return found.size() <= NameUses.MAX_FILES;
        });
        return found.stream()
                .map(file -> read.computeIfAbsent(file.path(), path -> new SourceFile(path, file.text())))
                .toList();
    }
}
