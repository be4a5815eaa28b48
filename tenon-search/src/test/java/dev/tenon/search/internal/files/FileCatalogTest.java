package dev.tenon.search.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.search.Project;
import dev.tenon.search.files.FileEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileCatalogTest extends Project {
    private static final List<String> NAMES = List.of("a", "b", "a/c", "a/c/d", "b/e");

    /** With no watches, with too few and with enough. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2, 1000})
    void isAsAFreshWalkAfterAnyChangeAndAChangedFileHasANewStamp(int watches) throws Exception {
        Random random = new Random(watches);
        FileTree tree = new FileTree(root, path -> true);
        Map<String, String> texts = new HashMap<>();
        try (FileCatalog catalog = new FileCatalog(tree, cache, watches)) {
            for (int round = 0; round < 400; round++) {
                for (int change = random.nextInt(3); change >= 0; change--) {
                    change(random, round);
                }
                List<FileEntry> files = catalog.files("").entries();

                assertThat(paths(files)).isEqualTo(paths(tree.files("").entries()));
                for (FileEntry file : files) {
                    String text = file.text().orElseThrow();
                    assertThat(texts.computeIfAbsent(file.path() + file.stamp(), fresh -> text))
                            .isEqualTo(text);
                }
            }
        }
    }

    @Test
    void survivesMoreEventsThanTheQueueHolds() throws Exception {
        write("a/old.txt", "");
        write("b/old.txt", "");
        try (FileCatalog catalog = new FileCatalog(new FileTree(root, path -> true), cache)) {
            catalog.files("");
            for (int file = 0; file < 20_000; file++) {
                Files.delete(Files.createFile(root.resolve("a/" + file)));
            }
            write("a/new.txt", "");
            write("b/new.txt", "");

            assertThat(catalog.files("").entries()).hasSize(4);
        }
    }

    @Test
    void seesChangesThatMakeNoEventInTheFolder() throws Exception {
        Path other = Files.createLink(cache.resolveSibling("other"), write("a/b/linked.txt", "old"));
        write("a/b/plain.txt", "");
        write(".git/info/exclude", "");
        try (FileCatalog catalog = new FileCatalog(new FileTree(root, path -> true), cache)) {
            catalog.files("");
            Files.writeString(other, "newer");
            write(".git/info/exclude", "plain.txt\n");

            assertThat(catalog.files("a").entries()).extracting(FileEntry::size).containsExactly(5L);
        }
    }

    private void change(Random random, int round) throws IOException {
        String folder = NAMES.get(random.nextInt(NAMES.size()));
        Path place = root.resolve(folder);
        switch (random.nextInt(8)) {
            case 0 -> delete(place);
            case 1 -> {
                Path target = root.resolve(NAMES.get(random.nextInt(2)));
                if (Files.exists(place) && !place.startsWith(target)) {
                    delete(target);
                    Files.move(place, target);
                }
            }
            case 2 -> write(folder + "/.ignore", random.nextBoolean() ? "f1\n" : "c/\n");
            default -> {
                // The size and the time stay the same, as when an archive is unpacked.
                Path file = write(folder + "/f" + random.nextInt(3), "%05d".formatted(round));
                Files.setLastModifiedTime(file, FileTime.fromMillis(0));
            }
        }
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> all = Files.walk(folder)) {
                all.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    private static List<String> paths(List<FileEntry> files) {
        return files.stream().map(FileEntry::path).toList();
    }
}
