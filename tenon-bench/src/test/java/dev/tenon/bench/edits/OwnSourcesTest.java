package dev.tenon.bench.edits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Lines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Merges edits that are generated from Tenon's own sources, which the ranker was not trained on. */
class OwnSourcesTest {
    private static final int FILES = 250;

    @ParameterizedTest
    @CsvSource({"THREE_LINES, 0.95", "WHOLE_FUNCTIONS, 0.95", "MEMBER, 0.95"})
    void noMergeLosesALineAndNearlyAllAreRight(EditStyle style, double minRight) throws IOException {
        List<GeneratedEdit> edits = new ArrayList<>();
        for (Path file : sources()) {
            style.write(changeTo(file), 0).ifPresent(edits::add);
        }

        Map<Verdict, Long> verdicts = ScoreMerges.verdicts(edits);

        assertThat(edits).hasSizeGreaterThan(FILES / 5);
        assertThat(edits)
                .filteredOn(edit -> verdicts.get(Verdict.LOSSY) > 0 && Verdict.of(edit, edit.merge()) == Verdict.LOSSY)
                .extracting(edit -> edit.change().path() + "\n" + edit.update())
                .isEmpty();
        assertThat(verdicts.get(Verdict.RIGHT)).as(verdicts.toString()).isGreaterThanOrEqualTo((long)
                (minRight * edits.size()));
    }

    /** The sample goes by the files' names, so that a new file changes at most one of them. */
    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String module : List.of("source", "apply", "search", "model", "tools", "agent", "app")) {
            try (Stream<Path> files = Files.walk(Path.of("..", "tenon-" + module, "src", "main", "java"))) {
                files.filter(file -> file.toString().matches(".*[A-Z]\\w*\\.java"))
                        .forEach(sources::add);
            }
        }
        sources.sort(Comparator.comparingInt(
                        (Path file) -> file.getFileName().toString().hashCode() * 0x9E3779B9)
                .thenComparing(Path::toString));
        return sources.subList(0, FILES);
    }

    /** Makes up a change in which statements or members are added, removed or reworded. */
    private static FileChange changeTo(Path file) throws IOException {
        String name = file.getFileName().toString();
        String text = Files.readString(file);
        Random random = new Random(name.hashCode());
        IndexedFile listing = new IndexedFile(text, Language.named("java"));
        List<Integer> statements = IntStream.range(0, listing.size())
                .filter(index -> listing.layout().parent(index) >= 0
                        && listing.layout().head(index) == index
                        && listing.layout().isCode(index))
                .filter(index -> !listing.layout().isAnnotation(index)
                        && listing.text(listing.layout().end(index)).matches(".*[;}]"))
                .filter(index -> listing.text(index - 1).matches(".*([;{}]|\\*/)")
                        && listing.balance(index, listing.layout().end(index) + 1) == 0)
                .boxed()
                .toList();
        if (statements.isEmpty()) {
            return new FileChange(name, "", name, text.replaceFirst("package ", "package old."), text);
        }
        int first = statements.get(random.nextInt(statements.size()));
        Lines lines = listing.lines();
        int from = listing.line(listing.leadingCommentStart(first));
        int to = listing.line(listing.layout().end(first)) + 1;
        String reworded = lines.text(from, to).replaceFirst("\\b([a-z]\\w+)\\(", "$1Twice(");
        boolean rewords = random.nextInt(3) == 0 && !reworded.equals(lines.text(from, to));
        String other = lines.text(0, from) + (rewords ? reworded : "") + lines.text(to, lines.size());
        return random.nextInt(4) == 0 && to - from < 4
                ? new FileChange(name, "", name, text, other)
                : new FileChange(name, "", name, other, text);
    }
}
