package dev.tenon.source.language;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the language of a text that comes without a name, by lines that few other languages have. */
final class LanguageGuess {
    private static final int MAX_LINES = 400;
    private static final int MAX_LINE_LENGTH = 200;

    /** Code has lines that look like data, and a page or a manual has code in it; so how a text starts counts most. */
    private static final double WEIGHT_AFTER_START = 100;

    private static final List<Signs> SIGNS = Language.all().stream()
            .map(language -> language.entry)
            .flatMap(entry -> entry.pattern("guess").stream()
                    .map(line -> new Signs(
                            entry.words("endings").get(0),
                            line,
                            entry.pattern("guess-start"),
                            entry.get("guess-weight").isEmpty() ? 1 : Double.parseDouble(entry.get("guess-weight")))))
            .toList();

    private record Signs(String ending, Pattern line, Optional<Pattern> start, double weight) {}

    private LanguageGuess() {}

    /** Returns a name that a file with this text could have. */
    static String nameFor(String text) {
        List<String> lines = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && line.length() <= MAX_LINE_LENGTH)
                .limit(MAX_LINES)
                .toList();
        String joined = String.join("\n", lines);
        String best = "txt";
        double most = 0;
        for (Signs signs : SIGNS) {
            Matcher matcher = signs.line().matcher("");
            double score = (double) lines.stream()
                            .filter(line -> matcher.reset(line).matches())
                            .count()
                    * (signs.start()
                                    .filter(start -> start.matcher(joined).lookingAt())
                                    .isPresent()
                            ? WEIGHT_AFTER_START
                            : signs.weight());
            if (score > most) {
                best = signs.ending();
                most = score;
            }
        }
        return "file." + best;
    }
}
