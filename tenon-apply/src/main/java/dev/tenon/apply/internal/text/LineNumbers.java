package dev.tenon.apply.internal.text;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.internal.words.Names;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Lines;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes off the numbers that {@code read} puts in front of lines, and that models copy into edits by accident. */
public final class LineNumbers {
    /** A diff's sign may stand before the number. */
    private static final Pattern NUMBERED = Pattern.compile("(?s)([-+]?) *+(\\d{1,8})\t(.*)");

    private LineNumbers() {}

    public static List<String> strip(List<String> edit, IndexedFile file) {
        return edit.stream().map(stripper(edit, file)).toList();
    }

    /** Keeps the line ends. Another text of the same edit may show that the numbers are not content. */
    public static String strip(String text, String other, IndexedFile file) {
        if (text.indexOf('\t') < 0) {
            return text;
        }
        Lines lines = Lines.of(text);
        UnaryOperator<String> stripper = stripper(
                Stream.concat(lines.stream(), Lines.of(other).stream().filter(NUMBERED.asMatchPredicate()))
                        .toList(),
                file);
        return IntStream.range(0, lines.size())
                .mapToObj(at -> stripper.apply(lines.get(at)) + lines.ending(at))
                .collect(joining());
    }

    /** Returns what takes the number off a line of an edit, or leaves it if the edit's numbers are content. */
    public static UnaryOperator<String> stripper(List<String> edit, IndexedFile file) {
        List<Matcher> numbered = edit.stream()
                .filter(line -> line.indexOf('\t') > 0)
                .map(NUMBERED::matcher)
                .filter(Matcher::matches)
                .toList();
        if (numbered.isEmpty()) {
            return line -> line;
        }
        boolean ownNumbers = file.lines().stream().anyMatch(NUMBERED.asMatchPredicate());
        boolean copied = numbered.stream().anyMatch(row -> isCopied(row, file, ownNumbers));
        // With no line of the file behind a number, only code that is numbered throughout can be told from a table.
        boolean allNumbered = !ownNumbers
                && file.language() != Language.TEXT
                && (file.size() == 0 || Integer.parseInt(numbered.get(0).group(2)) > 1)
                && edit.stream().noneMatch(line -> !line.isBlank() && file.keyIdOf(line) >= 0)
                && 2L * numbered.size()
                        >= edit.stream().filter(line -> !line.isBlank()).count();
        if (!copied && !allNumbered) {
            return line -> line;
        }
        Set<String> besideNumbers = numbered.stream()
                .map(row -> Integer.parseInt(row.group(2)))
                .flatMap(number -> Stream.of(number - 1, number + 1))
                .map(String::valueOf)
                .collect(Collectors.toSet());
        return line -> {
            Matcher row = NUMBERED.matcher(line);
            if (!row.matches()) {
                // A blank line's tab is easily trimmed.
                return besideNumbers.contains(line.strip()) && file.keyIdOf(line) < 0 ? "" : line;
            }
            boolean isRead = !ownNumbers
                    || NUMBERED.matcher(row.group(3)).matches()
                    || isCopied(row, file, true)
                    || row.group(3).isEmpty();
            return isRead ? row.group(1) + row.group(3) : line;
        };
    }

    /** Behind the number stands a line of the file, or one much like the line that has this number. */
    private static boolean isCopied(Matcher row, IndexedFile file, boolean exactly) {
        int line = Integer.parseInt(row.group(2)) - 1;
        String old = line >= 0 && line < file.lines().size() ? file.lines().get(line) : "";
        String text = row.group(3);
        return !text.isBlank()
                && file.keyIdOf(row.group(2) + text) < 0
                && (exactly
                        ? old.equals(text)
                        : file.keyIdOf(text) >= 0 || Names.shareOfCommonEnds(old.strip(), text.strip()) >= 0.5);
    }
}
