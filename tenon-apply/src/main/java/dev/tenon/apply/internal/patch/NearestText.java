package dev.tenon.apply.internal.patch;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.apply.internal.words.Bag;
import dev.tenon.apply.internal.words.Vocabulary;
import java.util.List;
import java.util.stream.IntStream;

/** Words the refusal of text that is not in the file, with the part of the file that is most like it. */
public final class NearestText {
    private static final int MAX_LINES = 12;
    private static final double MIN_LIKENESS = 0.25;

    private NearestText() {}

    public static Refusal refusal(String what, List<String> wanted, IndexedFile file) {
        Vocabulary words = file.vocabulary();
        List<Bag> bags = wanted.stream()
                .filter(line -> !line.isBlank())
                .limit(MAX_LINES)
                .map(words::bagOf)
                .toList();
        int best = -1;
        double bestSum = MIN_LIKENESS * bags.size();
        for (int start = 0; start < file.size(); start++) {
            double sum = 0;
            for (int at = 0; at < bags.size() && start + at < file.size(); at++) {
                sum += bags.get(at).similarity(words.bag(start + at));
            }
            if (sum > bestSum) {
                best = start;
                bestSum = sum;
            }
        }
        if (best < 0) {
            return new Refusal(Refusal.Kind.NOT_FOUND, what + " Nothing there is like it; read the file again.");
        }
        String excerpt = IntStream.rangeClosed(
                        file.line(best), file.line(Math.min(best + bags.size(), file.size()) - 1))
                .mapToObj(line -> Refusal.numbered(line, file.lines().get(line)))
                .collect(joining());
        return new Refusal(
                Refusal.Kind.NOT_FOUND,
                what + " The nearest text is:\n" + excerpt + "Copy the old text exactly from there.");
    }
}
