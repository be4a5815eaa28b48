package dev.tenon.search.results;

import dev.tenon.search.files.FileList;
import dev.tenon.source.text.Lines;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A chunk that was found, in its file as that is now.
 *
 * @param from its first line, counted from 0
 * @param head the line that declares its first definition, or else its first
 * @param to the line after its last
 */
public record Passage(String path, Lines lines, int from, int head, int to) {
    private static final int MAX_BRIEF_LINE_LENGTH = 160;
    private static final int MAX_SIGNATURE_LINES = 6;
    private static final Pattern SENTENCE =
            Pattern.compile("\\s*+(?:/?\\*++|//[/!]?|#++ |--++|\"\"\"|)\\s*+[\\p{L}`].*");

    /** What was found, best first, and what the caller should know about it. */
    public record Ranked(List<Passage> passages, FileList searched, Optional<String> warning) {}

    public String text() {
        return String.join("\n", lines.subList(from, to));
    }

    /** Returns the first line of its comment, if it has one, and its signature on one line. */
    public String brief() {
        int first = IntStream.range(head, to)
                .filter(line -> lines.get(line).chars().anyMatch(Character::isLetter))
                .findFirst()
                .orElse(head);
        StringBuilder signature = new StringBuilder(shortened(lines.get(first)));
        int next = first + 1;
        for (; next < Math.min(to, first + MAX_SIGNATURE_LINES) && isOpen(signature); next++) {
            signature.append(' ').append(shortened(lines.get(next)));
        }
        boolean docstring = next < to && lines.get(next).strip().startsWith("\"\"\"");
        Optional<String> comment = (docstring ? lines.subList(next, Math.min(to, next + 2)) : lines.subList(from, head))
                .stream()
                        .map(Passage::shortened)
                        .filter(SENTENCE.asMatchPredicate())
                        .findFirst();
        String line = shortened(signature.toString());
        return comment.map(text -> docstring ? line + "\n" + text : text + "\n" + line)
                .orElse(line);
    }

    private static boolean isOpen(CharSequence signature) {
        return !signature.toString().endsWith("=> {")
                && (signature.toString().endsWith("<")
                        || signature
                                        .chars()
                                        .map(c -> c == '(' ? 1 : c == ')' ? -1 : 0)
                                        .sum()
                                > 0);
    }

    private static String shortened(String line) {
        String text = line.strip();
        return text.codePointCount(0, text.length()) <= MAX_BRIEF_LINE_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MAX_BRIEF_LINE_LENGTH)) + "…";
    }
}
