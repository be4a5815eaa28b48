package dev.tenon.apply.internal.text;

import dev.tenon.source.internal.Declaration;
import dev.tenon.source.internal.Language;
import dev.tenon.source.internal.Layout;
import java.util.BitSet;
import java.util.Optional;

/** What each line of a text declares. Reading a line takes several patterns, so it is done on demand and once. */
public final class Declarations {
    private final Layout layout;
    private final Language language;
    private final BitSet read = new BitSet();
    private final Declaration[] found;

    public Declarations(Layout layout, int size, Language language) {
        this.layout = layout;
        this.language = language;
        found = new Declaration[size];
    }

    /** Returns what a line declares. */
    public Optional<Declaration> at(int line) {
        if (line < 0 || line >= found.length) {
            return Optional.empty();
        }
        if (!read.get(line)) {
            read.set(line);
            Declaration.at(layout, line, language).ifPresent(declaration -> found[line] = declaration);
        }
        return Optional.ofNullable(found[line]);
    }

    /** Returns the function or type whose definition starts on a line. */
    public Optional<Declaration> definitionAt(int line) {
        return at(line).filter(Declaration::isDefinition);
    }

    /** Tells whether the definition of a function or type starts on a line. */
    public boolean defines(int line) {
        return definitionAt(line).isPresent();
    }

    /** Returns the first line of the innermost definition around a line, or -1. */
    public int enclosing(int line) {
        int outer = layout.opener(line) >= 0 ? layout.opener(line) : layout.parent(line);
        while (outer >= 0 && !defines(layout.head(outer))) {
            outer = layout.parent(outer);
        }
        return outer < 0 ? -1 : layout.head(outer);
    }
}
