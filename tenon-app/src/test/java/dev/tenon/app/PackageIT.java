package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The archives that the build makes, unpacked where a user might. */
@Timeout(180)
class PackageIT {
    @TempDir
    static Path folder;

    private static Path app;

    @BeforeAll
    static void unpack() throws Exception {
        Installed.assume("tar");
        Path place = Files.createDirectory(folder.resolve("my programs"));
        assertThat(new ProcessBuilder("tar", "-xzf", archive("tar.gz").toString(), "-C", place.toString())
                        .start()
                        .waitFor())
                .isZero();
        app = place.toFile().listFiles()[0].toPath();
    }

    private static Path archive(String ending) {
        return Launcher.CHECKOUT.resolve("tenon-app/target/tenon-" + System.getProperty("version") + "." + ending);
    }

    private static List<String> filesIn(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> root.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    /** Returns all that a line prints, with the package on the path and a home folder of its own. */
    private static String shell(String line) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder("bash", "-c", line).directory(app.toFile()).redirectErrorStream(true);
        builder.environment().keySet().retainAll(Set.of("JAVA_HOME"));
        builder.environment().put("PATH", app.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().putAll(Map.of("HOME", folder.toString(), "TENON_DAEMON", "off"));
        return new String(builder.start().getInputStream().readAllBytes(), UTF_8);
    }

    @Test
    void theFirstUseFillsTheUsersCacheQuietlyAndLeavesThePackageAlone() throws IOException {
        List<String> before = filesIn(app);

        String said =
                shell("tenon apply examples/cart/cart.js --edit examples/cart/edit.txt --dry-run 2>&1 >/dev/null");

        assertThat(said).hasLineCount(1).contains("cart.js (+1 -1)");
        assertThat(filesIn(app)).isEqualTo(before);
        Path cache = folder.resolve(".cache/tenon").toFile().listFiles()[0].toPath();
        assertThat(filesIn(cache))
                .anyMatch(name -> name.startsWith("classes."))
                .filteredOn(name -> name.startsWith("lib/"))
                .hasSize(17);
        assertThat(cache.resolve("log")).content().doesNotContain(" failed: ");
    }

    @Test
    void itRunsWithoutACacheAndInALocaleThatIsMissing() throws IOException {
        assertThat(
                        shell(
                                "cd; mkdir w; n=$'\\303\\251'; echo x > w/$n; TENON_CACHE=/dev/null/no LANG=xx_XX.UTF-8 tenon -C w grep x"))
                .isEqualTo("é:1:x\n");
    }

    @Test
    void fillingACacheClearsAwayOldCachesAndNothingElse() throws IOException {
        Path shared = folder.resolve("shared");
        for (String name : List.of("start-2020", "tenon-start-1")) {
            Files.setLastModifiedTime(Files.createDirectories(shared.resolve(name)), FileTime.fromMillis(0));
        }

        assertThat(shell("TENON_CACHE=~/shared tenon --version")).startsWith("tenon ");

        assertThat(shared.toFile().list()).hasSize(2).contains("start-2020").doesNotContain("tenon-start-1");
    }

    @Test
    void bashCompletesCommandsAndValues() throws IOException {
        assertThat(
                        shell(
                                ". completion/tenon.bash; COMP_WORDS=(tenon run --mode re); COMP_CWORD=3; _tenon tenon; echo $COMPREPLY"))
                .isEqualTo("read-only\n");
    }

    @Test
    void theZipHasTheSameFilesAndEachLibraryHasANotice() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(archive("zip"))) {
            assertThat(filesIn(zip.getPath(app.getFileName().toString())))
                    .isEqualTo(filesIn(app))
                    .contains("bin/tenon.cmd", "LICENSE");
        }
        List<String> noticed = Pattern.compile("`([\\w.-]+)`")
                .matcher(Files.readString(app.resolve("THIRD-PARTY.md")))
                .results()
                .map(name -> name.group(1))
                .toList();
        assertThat(filesIn(app.resolve("lib")))
                .allMatch(jar -> jar.startsWith("tenon") || noticed.stream().anyMatch(jar::startsWith));
    }
}
