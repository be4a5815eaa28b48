package dev.tenon.search.internal.index;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.search.Project;
import dev.tenon.search.files.FileEntry;
import dev.tenon.search.internal.files.FileCatalog;
import dev.tenon.search.internal.files.FileTree;
import dev.tenon.search.internal.index.content.Chunk;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Lines;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IndexTest extends Project {
    private final AtomicInteger indexed = new AtomicInteger();

    @Test
    void theNextProcessReadsOnlyWhatChanged() throws Exception {
        write("a.txt", "walrus\n".repeat(100));
        List<FileEntry> before = files();
        index().of(before);
        write("b.txt", "walrus\n");
        indexed.set(0);

        Snapshot snapshot = index().of(List.of(before.get(0), files().get(1)));

        assertThat(indexed).hasValue(1);
        assertThat(snapshot.filesWith(Field.BODY.term("walrus"))).isEqualTo(2);
    }

    @Test
    void aSegmentThatIsDamagedOrOfAnotherVersionIsBuiltAgain() throws Exception {
        write("a.txt", "walrus\n");
        List<FileEntry> files = files();
        index().of(files);
        List<UnaryOperator<byte[]>> harms = List.of(
                bytes -> new byte[0],
                bytes -> Arrays.copyOf(bytes, bytes.length / 2),
                bytes -> ByteBuffer.wrap(bytes).put(bytes.length - 2, (byte) 99).array(),
                IndexTest::ofAnotherVersion);
        for (UnaryOperator<byte[]> harm : harms) {
            Path segment = filesUnder(cache).get(0);
            Files.write(segment, harm.apply(Files.readAllBytes(segment)));
            indexed.set(0);

            assertThat(index().of(files).filesWith(Field.BODY.term("walrus"))).isEqualTo(1);
            assertThat(indexed).hasValue(1);
            assertThat(filesUnder(cache)).hasSize(1);
        }
    }

    @Test
    void aCacheThatCannotBeWrittenOnlyCostsTime() throws Exception {
        Files.writeString(cache, "in the way");
        write("a.txt", "walrus\n");

        assertThat(index().of(files()).filesWith(Field.BODY.term("walrus"))).isEqualTo(1);
    }

    @Test
    void twoIndexesInOneFolderStayRightThroughRandomChangesAndKeepFewSegments() throws Exception {
        Random random = new Random(5);
        List<Index> indexes = List.of(index(), index());
        Map<String, Boolean> hasWalrus = new TreeMap<>();
        try (FileCatalog catalog = new FileCatalog(new FileTree(root, path -> true), cache.resolveSibling("signals"))) {
            for (int round = 0; round < 150; round++) {
                String path = "f" + random.nextInt(40) + ".txt";
                hasWalrus.put(path, random.nextBoolean());
                write(path, (hasWalrus.get(path) ? "walrus\n" : "kettle\n").repeat(1 + random.nextInt(50)));
                List<FileEntry> files = catalog.files("").entries();
                List<FutureTask<Snapshot>> both = Stream.of(0, 1)
                        .map(which -> new FutureTask<>(() -> indexes.get(which).of(files)))
                        .toList();
                both.forEach(task -> new Thread(task).start());
                for (FutureTask<Snapshot> task : both) {
                    assertThat(task.get().filesWith(Field.BODY.term("walrus")))
                            .isEqualTo(Collections.frequency(hasWalrus.values(), true));
                }
            }
        }
        assertThat(filesUnder(cache)).hasSizeLessThan(12);
    }

    @Property(seed = "6", tries = 300)
    void chunksCoverEachFilledLineOnce(@ForAll long seed) {
        List<String> pieces =
                List.of("", "class A {", "  void f() {", "    g();", "  }", "}", "// note", "int x = 1;", "  @A");
        Random random = new Random(seed);
        Lines lines = Lines.of(random.ints(random.nextInt(40), 0, pieces.size())
                .mapToObj(piece -> (pieces.get(piece) + "\n").repeat(random.nextInt(8) == 0 ? 90 : 1))
                .collect(joining()));

        assertThat(Chunk.of(lines, Language.named("java")).stream()
                        .flatMapToInt(chunk -> IntStream.range(chunk.from(), chunk.to()))
                        .filter(line -> !lines.get(line).isEmpty())
                        .toArray())
                .isEqualTo(IntStream.range(0, lines.size())
                        .filter(line -> !lines.get(line).isEmpty())
                        .toArray());
    }

    private static byte[] ofAnotherVersion(byte[] bytes) {
        ByteBuffer segment = ByteBuffer.wrap(bytes).putInt(Integer.BYTES, -1);
        CRC32C sum = new CRC32C();
        sum.update(bytes, Integer.BYTES, bytes.length - Integer.BYTES);
        return segment.putInt(0, (int) sum.getValue()).array();
    }

    private Index index() {
        return new Index(cache, (done, all) -> indexed.incrementAndGet());
    }

    private List<FileEntry> files() throws IOException {
        return new FileTree(root, path -> true).files("").entries();
    }
}
