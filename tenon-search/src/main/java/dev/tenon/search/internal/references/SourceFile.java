package dev.tenon.search.internal.references;

import dev.tenon.search.results.Passage;
import dev.tenon.source.language.CodeText;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Layout;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.List;

/** A file with its structure. */
final class SourceFile {
    final String path;
    final Language language;
    final Lines lines;

    /** The same lines without comments and the contents of strings. */
    final Lines code;

    final Layout layout;
    final List<Outline.Definition> outline;

    SourceFile(String path, String text) {
        this.path = path;
        language = Language.of(path);
        lines = Lines.of(text);
        code = Lines.of(CodeText.of(text, language));
        layout = Layout.of(lines, language);
        outline = Outline.of(lines, language);
    }

    /** Returns the occurrences of a name as a whole identifier, also in comments and strings. */
    List<Occurrence> occurrencesOf(String name) {
        String text = lines.text();
        List<Occurrence> found = new ArrayList<>();
        for (int at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length())) {
            if (!isInName(at - 1) && !isInName(at + name.length())) {
                found.add(new Occurrence(this, name, at));
            }
        }
        return found;
    }

    /** Returns the definitions that a line is in, the innermost first. */
    List<Outline.Definition> around(int line) {
        List<Outline.Definition> around = new ArrayList<>();
        for (Outline.Definition definition : outline) {
            if (definition.head() <= line && line < definition.to()) {
                around.add(0, definition);
            }
        }
        return around;
    }

    /** Returns the code of a definition's first line, and of those that carry on its list of parameters or supertypes. */
    String headerOf(Outline.Definition definition) {
        int end = Passage.endOfSignature(code, definition.head(), definition.to());
        while (end < definition.to()
                && code.get(end).stripLeading().matches("(?:extends|implements|with|permits|include|:) .*")) {
            end++;
        }
        return code.text(definition.head(), end);
    }

    /** Returns the names that others may know it by: its own without the ending, and those of its folders. */
    static List<String> moduleNames(String path) {
        return List.of(path.replaceFirst("\\.[^/]*$", "").replace('-', '_').split("/", -1));
    }

    private boolean isInName(int offset) {
        char c = offset < 0 || offset >= lines.text().length()
                ? ' '
                : lines.text().charAt(offset);
        return Character.isLetterOrDigit(c) || c == '_' || (c == '$' && language.has(Language.Trait.ARROW_FUNCTIONS));
    }
}
