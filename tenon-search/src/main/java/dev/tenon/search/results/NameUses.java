package dev.tenon.search.results;

import dev.tenon.source.text.Lines;
import java.util.List;

/** All occurrences of one name, by path and place, and the different things that have it. */
public record NameUses(String name, List<Symbol> symbols, List<Use> uses) {
    /** The most files that may have a name. */
    public static final int MAX_FILES = 5000;

    /**
     * One thing with the name: a definition with its overloads, overrides and constructors.
     *
     * @param name with the names of the definitions around it, as in {@code Cart.total}
     * @param hasNoBody whether it is only declared, as in an interface
     * @param overridesLibrary whether it says that it overrides, and no type of the project above it has it
     */
    public record Symbol(
            String name, String path, boolean isType, boolean isMember, boolean hasNoBody, boolean overridesLibrary) {}

    /** How an occurrence was told from others of its name. */
    public enum Match {
        /** It stands for its one candidate, by its scope, an import or a declared type. */
        RESOLVED,
        /** It may stand for any of its candidates, or for something else. */
        BY_NAME,
        /** It is a parameter, a local variable or a module. */
        LOCAL,
        /** It is a member of something that the project does not define. */
        FOREIGN,
        /** It is in a comment or a string. */
        TEXT
    }

    /**
     * An occurrence.
     *
     * @param offset in the text of {@code lines}
     * @param enclosing the name of the definition that it is in, or that it declares; may be empty
     * @param isBare whether nothing such as {@code cart.} is in front of it
     */
    public record Use(
            String path,
            Lines lines,
            int offset,
            String enclosing,
            boolean defines,
            boolean isBare,
            Match match,
            List<Symbol> candidates) {
        /** Returns its line, counted from 0. */
        public int line() {
            return lines.lineAt(offset);
        }

        public int column() {
            return offset - lines.start(line());
        }

        public String place() {
            return path + ":" + (line() + 1);
        }

        /** Returns the same occurrence, known to stand for a symbol. */
        public Use resolvedTo(Symbol symbol) {
            return new Use(path, lines, offset, enclosing, defines, isBare, Match.RESOLVED, List.of(symbol));
        }
    }
}
