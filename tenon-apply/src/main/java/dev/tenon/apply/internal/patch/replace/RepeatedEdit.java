package dev.tenon.apply.internal.patch.replace;

import dev.tenon.apply.internal.patch.replace.TextSearch.Span;
import dev.tenon.source.text.Lines;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Recognises a replacement that has been made before. */
final class RepeatedEdit {
    private final String text;
    private final TextSearch search;
    private final String oldText;
    private final String newText;

    RepeatedEdit(Lines file, String oldText, String newText) {
        this.text = file.text();
        this.search = new TextSearch(file);
        this.oldText = oldText;
        this.newText = newText;
    }

    /** Given the matches of the old text, returns where the new one stands, if all signs say that this very edit put it there. */
    Optional<Span> find(List<Span> spans, boolean exact) {
        if (spans.size() > 1 || newText.chars().noneMatch(Character::isLetterOrDigit)) {
            return Optional.empty();
        }
        if (spans.isEmpty()) {
            List<Span> made = search.loose(newText, true).stream()
                    .filter(this::partsNoWord)
                    .toList();
            return made.size() == 1 && hasOnlyOnePlace() ? Optional.of(made.get(0)) : Optional.empty();
        }
        // Where the new text contains the old, the old is still found after the edit, inside the new.
        Span old = spans.get(0);
        return search.exact(newText, true).stream()
                .filter(made -> exact && made.from() <= old.from() && old.to() <= made.to() && partsNoWord(made))
                .findFirst();
    }

    private boolean partsNoWord(Span span) {
        return !isInWord(span.from()) && !isInWord(span.to());
    }

    private boolean isInWord(int offset) {
        return offset > 0
                && offset < text.length()
                && Character.isJavaIdentifierPart(text.charAt(offset - 1))
                && Character.isJavaIdentifierPart(text.charAt(offset));
    }

    /** One line may be in the file by chance, unless the start or end that it shares with the old text is there once. */
    private boolean hasOnlyOnePlace() {
        int shortest = Math.min(oldText.length(), newText.length());
        int start = 0;
        while (start < shortest && oldText.charAt(start) == newText.charAt(start)) {
            start++;
        }
        int end = 0;
        while (end < shortest
                && oldText.charAt(oldText.length() - 1 - end) == newText.charAt(newText.length() - 1 - end)) {
            end++;
        }
        return newText.strip().contains("\n")
                || Stream.of(newText.substring(0, start), newText.substring(newText.length() - end))
                        .filter(shared -> shared.chars().anyMatch(Character::isLetter))
                        .anyMatch(shared -> {
                            List<Span> places = search.loose(shared, true);
                            return places.size() == 1 && partsNoWord(places.get(0));
                        });
    }
}
