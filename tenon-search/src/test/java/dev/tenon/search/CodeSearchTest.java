package dev.tenon.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodeSearchTest {
    @TempDir
    Path root;

    @BeforeEach
    void writeProject() throws IOException {
        write(
                "src/net.py",
                "import time\n\n# Waits longer each time.\ndef retry_with_backoff(call):\n    time.sleep(1)\n\ndef close(socket):\n    socket.shutdown()\n");
        write("src/Urls.java", "class Urls {\n    URI parseHttpUrl(String text) {\n        return null;\n    }\n}\n");
    }

    @Test
    void returnsTheWholeDefinitionWithItsComment() throws IOException {
        assertThat(new CodeSearch(root).search("how does retry backoff work", List.of(), 1))
                .containsExactly(new Hit(
                        "src/net.py",
                        3,
                        5,
                        "# Waits longer each time.\ndef retry_with_backoff(call):\n    time.sleep(1)"));
    }

    @Test
    void findsAnIdentifierByItsParts() throws IOException {
        assertThat(new CodeSearch(root).search("parse http", List.of(), 5))
                .extracting(Hit::path)
                .containsExactly("src/Urls.java");
    }

    @Test
    void seesAFileAsItIsNow() throws IOException {
        CodeSearch search = new CodeSearch(root);
        write("a.txt", "walrus\n");
        assertThat(search.search("walrus", List.of(), 5)).hasSize(1);

        write("a.txt", "badger\n");

        assertThat(search.search("walrus", List.of(), 5)).isEmpty();
    }

    @Test
    void gitignoreHoldsOnlyInARepositoryAndNotForANamedPath() throws IOException {
        write(".gitignore", "gen/*\n");
        write("gen/map.txt", "walrus\n");
        assertThat(new CodeSearch(root).search("walrus", List.of(), 5)).hasSize(1);

        Files.createDirectory(root.resolve(".git"));

        assertThat(new CodeSearch(root).search("walrus", List.of(), 5)).isEmpty();
        assertThat(new CodeSearch(root).search("walrus", List.of("gen"), 5)).hasSize(1);
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        Files.writeString(root.resolve(path), text);
    }
}
