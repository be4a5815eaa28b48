package dev.tenon.bench.edits;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.Edit;
import dev.tenon.apply.MergeResult;
import dev.tenon.apply.Merger;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/**
 * Scores the merge engine on a repository's history: {@code CommitEdits REPOSITORY SUFFIX [COUNT [--show]]}. A merge is
 * right if it equals the committed file, blank lines and trailing spaces aside.
 */
public final class CommitEdits {
    private static final int MOST_CONTEXT = 3;
    private static final int USUAL_COUNT = 400;

    enum Verdict {
        RIGHT,
        WRONG,
        REFUSED
    }

    private CommitEdits() {}

    public static void main(String[] args) throws IOException {
        if (args.length < 2 || (args.length > 2 && !args[2].matches("\\d{1,6}"))) {
            System.err.println("usage: CommitEdits REPOSITORY SUFFIX [COUNT [--show]]");
            System.exit(2);
        }
        List<FileChange> changes =
                FileChange.newest(Path.of(args[0]), args[1], args.length > 2 ? Integer.parseInt(args[2]) : USUAL_COUNT);
        for (int context = MOST_CONTEXT; context >= 0; context--) {
            Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
            for (int at = 0; at < changes.size(); at++) {
                FileChange change = changes.get(at);
                Verdict verdict =
                        judge(change, new LazyEditWriter(change, context).write(new Random((at + 1) * 7919L)));
                counts.merge(verdict, 1, Integer::sum);
                if (args.length > 3 && verdict != Verdict.RIGHT) {
                    System.out.println(verdict + " " + change.commit() + " " + change.path());
                }
            }
            System.out.println(args[1] + ", " + changes.size() + " changes, context " + context + ": "
                    + Arrays.stream(Verdict.values())
                            .map(verdict -> String.format(
                                    Locale.ROOT,
                                    "%s %.1f%%",
                                    verdict.name().toLowerCase(Locale.ROOT),
                                    100.0 * counts.getOrDefault(verdict, 0) / Math.max(1, changes.size())))
                            .collect(joining(", ")));
        }
    }

    static Verdict judge(FileChange change, String update) {
        if (Merger.merge(change.before(), new Edit(change.path(), update)) instanceof MergeResult.Merged merged) {
            return FileChange.comparable(merged.text()).equals(FileChange.comparable(change.after()))
                    ? Verdict.RIGHT
                    : Verdict.WRONG;
        }
        return Verdict.REFUSED;
    }
}
