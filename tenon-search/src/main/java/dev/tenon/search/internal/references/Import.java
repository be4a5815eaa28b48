package dev.tenon.search.internal.references;

import dev.tenon.search.internal.words.Tokenizer;
import dev.tenon.source.language.Language;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The statement that brings a name into a file.
 *
 * @param modules the words of the path that it comes from
 * @param isRelative whether that path starts in the project
 */
record Import(List<String> modules, boolean isRelative) {
    private static final Pattern STATEMENT = Pattern.compile(
            "(?s)\\s*(?:(?:import|from|(?:pub(?:\\(\\w+\\))? )?use|using|alias)\\s.*|export\\s*(?:type )?[{*].*\\bfrom\\b.*|(?:const|let|var|local)\\s[^=]*=\\s*(?:require|await import)\\b.*)");
    private static final Pattern QUOTED = Pattern.compile("[\"']([^\"'\n]*+)[\"']");
    private static final Pattern FROM = Pattern.compile("\\s*from\\s+(\\S++)");
    private static final Pattern RELATIVE = Pattern.compile("[.~#].*|@/.*|(?:crate|super|self)::.*", Pattern.DOTALL);
    private static final int MAX_LINES = 300;

    /** Returns the import that an occurrence is part of, if any. */
    static Optional<Import> around(Occurrence at) {
        SourceFile file = at.file();
        int parent = file.layout.parent(at.line());
        for (int line : parent < 0 ? List.of(at.line()) : List.of(at.line(), parent)) {
            int head = file.layout.head(line);
            int end = Math.min(head + MAX_LINES, file.layout.end(head) + 1);
            if (STATEMENT.matcher(file.code.text(head, end)).matches()
                    && !file.code.get(head).matches("\\s*using (?:\\(|var ).*")) {
                Matcher from = FROM.matcher(file.code.get(head));
                Matcher quoted = QUOTED.matcher(
                        line == at.line()
                                ? file.lines.text(head, end)
                                : file.lines.get(at.line()) + file.lines.get(end - 1));
                String path = from.lookingAt()
                        ? from.group(1)
                        : quoted.find()
                                ? quoted.group(1)
                                : file.code
                                        .text()
                                        .substring(
                                                file.lines.start(head),
                                                at.offset() + at.name().length())
                                        .replaceFirst("^\\s*(?:pub\\S* )?\\w+ (?:static )?", "");
                return Optional.of(new Import(
                        Tokenizer.identifiers(path.replace('-', '_').replaceFirst("\\.[mc]?[jt]sx?$", "")),
                        RELATIVE.matcher(path).matches()));
            }
        }
        return Optional.empty();
    }

    /** Returns the first import in a file that has a name, if any. Go names a package only in a string. */
    static Optional<Import> of(String name, SourceFile file) {
        return file.occurrencesOf(name).stream()
                .filter(at -> at.isCode() ? !isModule(at) : !file.language.has(Language.Trait.EXPLICIT_IMPORTS))
                .flatMap(at -> around(at).stream())
                .findFirst();
    }

    /** Tells whether an occurrence is in the path of an import, as the first in {@code from cart import cart}. */
    static boolean isModule(Occurrence at) {
        return at.before().matches("(?:from |(?:pub )?mod |package |namespace )[\\w.]*");
    }

    /** Returns how well it fits a file: by how many of its words are in the file's path, and more for the file's own name. */
    int fit(SourceFile file) {
        List<String> names = SourceFile.moduleNames(file.path);
        return (int) modules.stream().filter(names::contains).count()
                + (modules.contains(names.get(names.size() - 1)) ? 1 : 0);
    }
}
