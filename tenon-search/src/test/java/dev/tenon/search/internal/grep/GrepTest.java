package dev.tenon.search.internal.grep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.search.Project;
import dev.tenon.search.internal.files.FileCatalog;
import dev.tenon.search.internal.files.FileTree;
import dev.tenon.search.internal.regex.RandomPatterns;
import dev.tenon.search.internal.regex.Regex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GrepTest extends Project {
    private static final List<String> FOLDERS =
            List.of("", "src/", "src/gen/", "lib/", "lib/deep/er/", ".hidden/", "sub/");
    private static final List<String> RULES =
            List.of("gen/", "*.log", "!f1*", "/f2*", "deep/**", "!*.log", "er", "f?.txt");

    @Test
    void givesTheSameLinesAsRipgrepColdAndWarm() throws Exception {
        assumeTrue(hasRipgrep(), "ripgrep is not installed");
        RandomPatterns patterns = new RandomPatterns(7);
        Path outside = root;
        for (int tree = 0; tree < 4; tree++) {
            root = outside.resolve("tree" + tree);
            writeTree(new Random(tree), patterns, tree > 0);
            try (FileCatalog catalog = new FileCatalog(new FileTree(root, path -> true), cache);
                    Grep warm = new Grep(catalog)) {
                warm.buildIndex();
                for (int round = 0; round < 40; round++) {
                    String pattern = patterns.pattern();
                    boolean caseSensitive = patterns.coin();
                    Regex regex = new Regex(pattern, false, caseSensitive);
                    List<String> expected = ripgrep(pattern, caseSensitive);
                    try (Grep cold = new Grep(catalog)) {
                        assertThat(lines(cold, catalog, regex)).as(pattern).isEqualTo(expected);
                    }
                    assertThat(lines(warm, catalog, regex)).as(pattern).isEqualTo(expected);
                }
            }
        }
    }

    @Test
    void theIndexRulesOutFilesButNeverOneThatHasJustChanged() throws Exception {
        write("other.txt", "kettle\n".repeat(50));
        try (FileCatalog catalog = new FileCatalog(new FileTree(root, path -> true), cache);
                Grep grep = new Grep(catalog)) {
            for (int round = 100; round < 200; round++) {
                grep.buildIndex();
                write("a.txt", "walrus" + round + "\n");

                assertThat(lines(grep, catalog, new Regex("WALRUS" + round, true, false)))
                        .containsExactly("a.txt:1:walrus" + round);
            }
        }
        assertThat(NgramFilter.mayHave(NgramFilter.of("kettle\n".repeat(50)).bits, NgramFilter.hashesOf("walrus")))
                .isFalse();
    }

    @Test
    void aLineEndsBeforeItsCarriageReturnAndRareCasesAreFolded() throws Exception {
        write("a.txt", "5 \u212Aelvin\r\nkelvin!\r\n");
        write("b.txt", "one\r😀 kelvin\r");
        try (FileCatalog catalog = new FileCatalog(new FileTree(root, path -> true), cache);
                Grep grep = new Grep(catalog)) {
            grep.buildIndex();

            assertThat(lines(grep, catalog, new Regex("kelvin$", false, false)))
                    .containsExactly("a.txt:1:5 \u212Aelvin", "b.txt:2:😀 kelvin");
        }
    }

    private void writeTree(Random random, RandomPatterns patterns, boolean repository) throws IOException {
        for (int file = 0; file < 400; file++) {
            String text =
                    Stream.generate(patterns::line).limit(random.nextInt(6)).collect(joining("\n"));
            write(
                    FOLDERS.get(random.nextInt(FOLDERS.size())) + "f" + file + (file % 5 == 0 ? ".log" : ".txt"),
                    (file % 3 == 0 ? text : text.replaceAll("[^\\p{ASCII}]", "")) + (file % 4 == 0 ? "" : "\n"));
        }
        for (int rule = 0; rule < 5; rule++) {
            write(
                    FOLDERS.get(random.nextInt(4)) + (random.nextBoolean() ? ".gitignore" : ".ignore"),
                    random.ints(2, 0, RULES.size()).mapToObj(RULES::get).collect(joining("\n")));
        }
        if (repository) {
            write(".git/info/exclude", "f3*\n");
            write("sub/.git/HEAD", "");
        }
    }

    private static List<String> lines(Grep grep, FileCatalog catalog, Regex regex) throws Exception {
        List<String> lines = new ArrayList<>();
        grep.search(
                regex,
                catalog.files("").entries(),
                Integer.MAX_VALUE,
                file -> lines.addAll(file.lines().stream()
                        .map(line -> file.path() + ":" + (line.number() + 1) + ":"
                                + file.text().substring(line.from(), line.to()))
                        .toList()));
        return lines.stream().sorted().toList();
    }

    private List<String> ripgrep(String pattern, boolean caseSensitive) throws Exception {
        // A pattern in a file does not depend on the encoding of command lines.
        Path file = Files.writeString(cache.resolveSibling("pattern"), pattern + "\n");
        Process rg = new ProcessBuilder(
                        "rg",
                        "--no-config",
                        "--no-ignore-global",
                        "--hidden",
                        "--glob=!.git",
                        "--line-number",
                        caseSensitive ? "--case-sensitive" : "--ignore-case",
                        "--file=" + file,
                        ".")
                .directory(root.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(rg.getInputStream().readAllBytes(), UTF_8);
        assertThat(rg.waitFor()).as(output).isLessThan(2);
        return output.lines()
                .map(line -> line.substring("./".length()))
                .sorted()
                .toList();
    }

    private static boolean hasRipgrep() throws InterruptedException {
        try {
            return new ProcessBuilder("rg", "--version").start().waitFor() == 0;
        } catch (IOException missing) {
            return false;
        }
    }
}
