package dev.tenon.apply.internal;

import static dev.tenon.apply.internal.text.EditSyntax.FENCE;

import dev.tenon.source.language.Language;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.IntStream;

/** Takes an edit out of the Markdown code fence that it may have come in. */
final class Fences {

    private static final int MAX_LINES_OF_PREFACE = 6;

    private Fences() {}

    /** Returns what the fences hold, with a marker between one block and the next; the lines, if they are not fenced. */
    static List<String> unwrap(List<String> lines, String path, List<String> original) {
        int first = IntStream.range(0, lines.size())
                .filter(at -> FENCE.matcher(lines.get(at)).matches())
                .findFirst()
                .orElse(-1);
        if (first < 0) {
            return lines;
        }
        List<String> preface =
                lines.subList(0, first).stream().filter(line -> !line.isBlank()).toList();
        if (Language.of(path).isProse()) {
            return preface.isEmpty() ? unwrapProse(lines, first, original) : lines;
        }
        boolean talk = preface.size() <= MAX_LINES_OF_PREFACE
                && preface.stream().allMatch(line -> isTalk(line, path) && !original.contains(line));
        return talk && (preface.isEmpty() || !original.contains(lines.get(first))) ? blocks(lines, first) : lines;
    }

    /** In a text that can have fences of its own, only one that names the text's or a patch's format is a wrapper. */
    private static List<String> unwrapProse(List<String> lines, int first, List<String> original) {
        int last = lines.size() - 1;
        while (lines.get(last).isBlank()) {
            last--;
        }
        String opening = lines.get(first).strip();
        boolean wrapper = opening.matches("`{4,}.*|```(?:markdown|md|diff|patch|text|txt)")
                || original.stream().noneMatch(line -> line.startsWith("```"));
        boolean closed = last > first && lines.get(last).strip().equals(opening.replaceFirst("[^`~].*", ""));
        return wrapper && closed && !original.contains(opening) ? lines.subList(first + 1, last) : lines;
    }

    private static boolean isTalk(String line, String path) {
        String text = line.strip();
        boolean sentence = Character.isUpperCase(text.charAt(0)) && text.contains(" ") && text.matches(".*[:.!]");
        return sentence || text.endsWith(path.substring(path.lastIndexOf('/') + 1));
    }

    private static List<String> blocks(List<String> lines, int first) {
        List<String> code = new ArrayList<>();
        String open = null;
        for (String line : lines.subList(first, lines.size())) {
            Matcher fence = FENCE.matcher(line.stripTrailing());
            if (open == null && fence.matches()) {
                open = fence.group(1);
                code.addAll(code.isEmpty() ? List.of() : List.of("// ... existing code ..."));
            } else if (open != null && line.stripTrailing().equals(open)) {
                open = null;
            } else if (open != null) {
                code.add(line);
            }
        }
        return code;
    }
}
