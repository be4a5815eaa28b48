package dev.tenon.source.syntax;

import dev.tenon.source.language.Language;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/**
 * The trees of the last few texts that had no syntax error. An edit's result is checked twice, and is often edited
 * again. What is kept here changes only the time that a check takes. Any thread may use it.
 */
final class RecentParses {
    private static final int MAX_TEXTS = 4;
    private static final int MAX_LENGTH = 200_000;

    private final Deque<Parsed> recent = new ArrayDeque<>();

    private record Parsed(String text, Language language, SyntaxTree tree) {}

    synchronized boolean has(String text, Language language) {
        return find(text, language).isPresent();
    }

    /** Returns a tree that is the caller's to close. */
    synchronized Optional<SyntaxTree> treeOf(String text, Language language) {
        return find(text, language).map(parsed -> parsed.tree().copy());
    }

    /** Keeps a copy of the tree. */
    void add(String text, Language language, SyntaxTree tree) {
        if (text.length() <= MAX_LENGTH) {
            put(new Parsed(text, language, tree.copy()))
                    .ifPresent(oldest -> oldest.tree().close());
        }
    }

    private synchronized Optional<Parsed> put(Parsed parsed) {
        recent.addFirst(parsed);
        return recent.size() > MAX_TEXTS ? Optional.of(recent.removeLast()) : Optional.empty();
    }

    private Optional<Parsed> find(String text, Language language) {
        return recent.stream()
                .filter(parsed ->
                        parsed.language().equals(language) && parsed.text().equals(text))
                .findFirst();
    }
}
