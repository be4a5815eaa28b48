package dev.tenon.apply.internal.verify;

import dev.tenon.apply.diff.LineDiff;
import dev.tenon.apply.internal.snippet.ElisionMarkers;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.MergedText;
import dev.tenon.apply.internal.text.Refusal;
import dev.tenon.source.text.Lines;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks that a file merged by a model holds the original and the edit, and nothing more or less. */
public final class ModelMergeCheck {
    private final IndexedFile file;
    private final KeyedLines original;
    private final KeyedLines update;
    private final EditLines edit;
    private final KeyedLines olds;
    private final KeyedLines news;
    private final Instruction instruction;

    public ModelMergeCheck(IndexedFile file, List<String> update, Instruction instruction) {
        this.file = file;
        this.original = KeyedLines.of(file);
        this.update = KeyedLines.of(update);
        this.edit = new EditLines(update, this.original.counts().keySet());
        this.olds = KeyedLines.of(edit.olds());
        this.news = KeyedLines.of(edit.news());
        this.instruction = instruction;
    }

    /** Returns what is wrong with the model's answer, if anything. */
    public Optional<Refusal> check(MergedText draft) {
        KeyedLines answer = KeyedLines.of(Lines.of(draft.text()));
        List<LineDiff.Change> changes = LineDiff.between(original.keys(), answer.keys());
        Optional<String> lost = new RemovalCheck(file, edit, instruction)
                .unsupported(answer.lines()).stream().mapToObj(file::text).findFirst();
        return unsound("It has a line that is in neither the file nor the edit:", invented(answer))
                .or(() -> unsound("It lacks lines that the edit does not remove, such as", lost))
                .or(() -> unsound("It lacks the edit's line", missing(answer)))
                .or(() -> unsound("It keeps a line that the edit removes:", surviving(answer)))
                .or(() -> unsound("It repeats the line", repeated(answer, changes)))
                .or(() -> unsound("It moves a line that the edit does not:", moved(answer)))
                .or(() -> unsound(
                        "It changes the indentation or spacing of",
                        new Respacing(original, answer, news).find(changes)));
    }

    private Optional<String> invented(KeyedLines answer) {
        return answer.lines().stream()
                .filter(line -> !original.has(IndexedFile.key(line)) && !news.has(IndexedFile.key(line)))
                .filter(line -> !isCommentOfTheEdit(line) && !fillsInlineMarker(line))
                .findFirst();
    }

    /** What only might be a marker might also be meant to stay. */
    private boolean isCommentOfTheEdit(String line) {
        return ElisionMarkers.judge(line) == ElisionMarkers.Verdict.MAYBE
                && (update.has(IndexedFile.key(line)) || update.has(IndexedFile.key("+" + line)));
    }

    private boolean fillsInlineMarker(String line) {
        return edit.inlineMarkers().stream().anyMatch(row -> firstWord(row).equals(firstWord(line)));
    }

    private static String firstWord(String line) {
        return KeyedLines.words(line).stream().findFirst().orElse(line);
    }

    /** The context of a patch may be misquoted, which is often why a model was asked; so only what it adds is needed. */
    private Optional<String> missing(KeyedLines answer) {
        return news.lines().stream()
                .filter(line -> {
                    String key = IndexedFile.key(line);
                    // Passages may overlap in their context, so only a new line is needed as often as it is shown.
                    return !olds.has(key) && answer.count(key) < (original.has(key) ? 1 : news.count(key));
                })
                .findFirst();
    }

    private Optional<String> surviving(KeyedLines answer) {
        return olds.lines().stream()
                .filter(line -> {
                    String key = IndexedFile.key(line);
                    return original.count(key) == 1 && !news.has(key) && answer.has(key);
                })
                .filter(line -> KeyedLines.hasWord(line) && !isCommentOfTheEdit(line))
                .findFirst();
    }

    private Optional<String> repeated(KeyedLines answer, List<LineDiff.Change> changes) {
        return answer.lines().stream()
                .filter(line -> {
                    String key = IndexedFile.key(line);
                    return answer.count(key) > Math.max(1, original.count(key) + news.count(key))
                            && KeyedLines.hasWord(line);
                })
                .findFirst()
                .or(() -> changes.stream()
                        .flatMap(change -> IntStream.range(change.newFrom(), change.newTo())
                                .boxed())
                        .filter(at -> isEchoed(answer, at))
                        .map(answer.lines()::get)
                        .findFirst());
    }

    /** Tells whether a line stands twice in a row, which it does neither in the file nor in the edit. */
    private boolean isEchoed(KeyedLines answer, int at) {
        String line = answer.lines().get(at);
        List<String> twice = List.of(answer.keys().get(at), answer.keys().get(at));
        return KeyedLines.hasWord(line)
                && ((at > 0 && answer.lines().get(at - 1).equals(line))
                        || (at + 1 < answer.size() && answer.lines().get(at + 1).equals(line)))
                && Collections.indexOfSubList(news.keys(), twice) < 0
                && Collections.indexOfSubList(original.keys(), twice) < 0;
    }

    /** Lines that the edit does not show keep their order, unless it reorders the ones that it does show. */
    private Optional<String> moved(KeyedLines answer) {
        if (instruction.asksTo(Instruction.Action.MOVE)
                || outOfOrder(news.lines()).isPresent()) {
            return Optional.empty();
        }
        return outOfOrder(answer.lines().stream()
                .filter(line -> !news.has(IndexedFile.key(line)))
                .toList());
    }

    /** Of the lines that the file has once, returns the first that comes earlier there than the one before it. */
    private Optional<String> outOfOrder(List<String> lines) {
        int position = 0;
        for (String line : lines) {
            String key = IndexedFile.key(line);
            if (original.count(key) == 1 && KeyedLines.hasWord(line)) {
                int ahead = original.keys().subList(position, original.size()).indexOf(key);
                if (ahead < 0) {
                    return Optional.of(line);
                }
                position += ahead;
            }
        }
        return Optional.empty();
    }

    private static Optional<Refusal> unsound(String why, Optional<String> line) {
        return line.map(text -> new Refusal(Refusal.Kind.UNSOUND, why + " " + Refusal.quote(text) + "."));
    }
}
