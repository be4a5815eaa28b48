package dev.tenon.source.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** The functions and types that a file defines. */
public final class Outline {
    private Outline() {}

    /**
     * A definition with the comments above it, from line {@code from} up to but not including {@code to}.
     *
     * @param name its name behind those of the definitions around it, as in {@code Cart.total}
     */
    public record Definition(String name, int from, int to) {
        /** Tells whether a name is this one's, with or without what is in front of it. */
        public boolean isCalled(String symbol) {
            String dotted = symbol.replace("::", ".").replace('#', '.');
            return name.equals(symbol) || name.equals(dotted) || name.endsWith("." + dotted);
        }
    }

    /** Returns the definitions in the order of the file, each before those inside it. */
    public static List<Definition> of(List<String> lines, Language language) {
        Layout layout = Layout.of(lines, language);
        List<Definition> all = new ArrayList<>();
        Deque<Definition> open = new ArrayDeque<>();
        for (int line = 0; line < lines.size(); line++) {
            while (!open.isEmpty() && open.element().to() <= line) {
                open.pop();
            }
            Optional<Declaration> declared =
                    Declaration.at(layout, line, language).filter(Declaration::isDefinition);
            if (declared.isPresent()) {
                String outer = open.isEmpty() ? "" : open.element().name() + ".";
                open.push(new Definition(
                        outer + declared.get().name().replace("::", "."), layout.lead(line), layout.end(line) + 1));
                all.add(open.element());
            }
        }
        return all;
    }
}
