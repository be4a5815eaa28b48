package dev.tenon.bench.edits;

import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Outcome;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import dev.tenon.source.text.Lines;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How a merge compares with the text that it should give, blank lines and trailing spaces aside. */
public enum Verdict {
    RIGHT,
    /** Refused, and the right text is among the choices. */
    OFFERED,
    REFUSED,
    WRONG,
    /** Wrong, and a line is gone that both the original and the right text have. */
    LOSSY;

    public static Verdict of(GeneratedEdit edit, Outcome outcome) {
        if (outcome instanceof Refusal refusal) {
            return refusal.choices().stream().anyMatch(choice -> isRight(edit, choice.text())) ? OFFERED : REFUSED;
        }
        String text = ((MergedText) outcome).text();
        return isRight(edit, text) ? RIGHT : losesCode(edit.change(), text) ? LOSSY : WRONG;
    }

    public static boolean isRight(GeneratedEdit edit, String text) {
        FileChange change = edit.change();
        return FileChange.comparable(text).equals(FileChange.comparable(change.after()))
                || edit.container()
                        .filter(type -> hasMemberIn(type, change, text))
                        .isPresent();
    }

    /** The text has the same lines, and so has the type, whose members are all still defined in it. */
    private static boolean hasMemberIn(String type, FileChange change, String text) {
        Language language = Language.of(change.path());
        return counts(text).equals(counts(change.after()))
                && definitions(text, language, type).equals(definitions(change.after(), language, type));
    }

    private static List<String> definitions(String text, Language language, String type) {
        Lines lines = Lines.of(text);
        return Outline.of(lines, language).stream()
                .filter(found -> found.name().startsWith(type + "."))
                .map(found -> found.name() + FileChange.comparable(lines.text(found.head(), found.to())))
                .sorted()
                .toList();
    }

    private static boolean losesCode(FileChange change, String text) {
        Map<String, Long> wanted = counts(change.after());
        Map<String, Long> got = counts(text);
        return counts(change.before()).entrySet().stream()
                .filter(line -> line.getKey().chars().anyMatch(Character::isLetterOrDigit))
                .anyMatch(line -> Math.min(line.getValue(), wanted.getOrDefault(line.getKey(), 0L))
                        > got.getOrDefault(line.getKey(), 0L));
    }

    private static Map<String, Long> counts(String text) {
        return FileChange.comparable(text).stream()
                .collect(Collectors.groupingBy(String::strip, Collectors.counting()));
    }
}
