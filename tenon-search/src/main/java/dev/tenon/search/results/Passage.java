package dev.tenon.search.results;

import static java.util.stream.Collectors.joining;

import dev.tenon.base.text.Truncation;
import dev.tenon.search.files.FileList;
import dev.tenon.source.text.Lines;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Lines that were found, in their file as that is now.
 *
 * @param from its first line, counted from 0
 * @param to the line after its last
 * @param head if it is shown, the line above it that declares the definition around it, or -1; otherwise the line that
 *     declares its own first definition
 * @param shown whether all its lines are shown, or only its signature
 */
public record Passage(String path, Lines lines, int from, int to, int head, boolean shown) {
    private static final int MAX_SIGNATURE_LENGTH = 100;
    private static final int MAX_SIGNATURE_LINES = 12;

    /** What was found, best first, and what the caller should know about it. */
    public record Ranked(List<Passage> passages, FileList searched, Optional<String> warning) {}

    /** Returns its lines if they are shown, and else its signature. */
    public String text() {
        return shown ? String.join("\n", lines.subList(from, to)) : signature();
    }

    /** Returns passages as a model is shown them: by file, each under its lines' numbers and the signature around it. */
    public static String format(List<Passage> passages) {
        Map<String, List<Passage>> byFile = new LinkedHashMap<>();
        passages.stream()
                .filter(Passage::shown)
                .forEach(passage -> byFile.computeIfAbsent(passage.path(), path -> new ArrayList<>())
                        .add(passage));
        StringJoiner text = new StringJoiner("\n\n");
        byFile.forEach((path, own) -> {
            own.sort(Comparator.comparingInt(Passage::from));
            for (int at = 0; at < own.size(); at++) {
                Passage passage = own.get(at);
                // Of a signature that has been shown, the name is enough.
                boolean seen = own.subList(0, at).stream()
                        .anyMatch(earlier -> earlier.head == passage.head
                                || (earlier.from <= passage.head && passage.head < earlier.to));

                text.add((at == 0 ? path : "") + passage.range()
                        + (passage.head < 0
                                ? ""
                                : " in "
                                        + (seen
                                                ? passage.signature().replaceFirst("(?<=\\w)\\(.*", "")
                                                : passage.signature()))
                        + "\n" + passage.text());
            }
        });
        String others = passages.stream()
                .filter(passage -> !passage.shown)
                .map(passage -> "\n" + passage.path + passage.range() + " " + passage.signature())
                .collect(joining());
        return (others.isEmpty() ? text : text.add("Not shown:" + others)).toString();
    }

    /** Returns the line after the last of a signature, which goes on while a parenthesis is open. */
    public static int endOfSignature(List<String> lines, int head, int limit) {
        int end = head;
        int open = 0;
        do {
            String line = lines.get(end++);
            open += line.endsWith("{") && !line.endsWith("({") && !line.endsWith(": {")
                    ? -open
                    : line.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
        } while (open > 0 && end < Math.min(limit, head + MAX_SIGNATURE_LINES));
        return end;
    }

    private String range() {
        return ":" + (from + 1) + "-" + to;
    }

    private String signature() {
        int first = IntStream.range(head, to)
                .filter(line -> lines.get(line).chars().anyMatch(Character::isLetter))
                .findFirst()
                .orElse(head);
        String joined = lines.subList(first, endOfSignature(lines, first, lines.size())).stream()
                .map(line -> Truncation.start(line.strip(), 2 * MAX_SIGNATURE_LENGTH))
                .collect(joining(" "))
                .replace("( ", "(")
                .replace(", )", ")");
        String text = joined.endsWith(" {") ? joined.substring(0, joined.length() - 2) : joined;
        return text.length() <= MAX_SIGNATURE_LENGTH ? text : Truncation.start(text, MAX_SIGNATURE_LENGTH) + "…";
    }
}
