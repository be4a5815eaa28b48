package dev.tenon.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildTest {
    @TempDir
    Path root;

    private Path file(String name, long second) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.setLastModifiedTime(
                Files.writeString(root.resolve(name), name + second), FileTime.fromMillis(second * 1000));
    }

    @Test
    void aNewerSourceOrAnotherJarOutdatesIt() throws Exception {
        Files.setLastModifiedTime(file("tenon-tools/src/main/A.java", 1).getParent(), FileTime.fromMillis(1000));
        Build build = new Build(file("tenon-app/target/dist/tenon.jar", 2).toFile(), root, root.resolve("cache"));
        file("tenon-tools/src/test/ATest.java", 3);
        assertThat(build.isOutdated()).isFalse();

        file("tenon-tools/src/main/A.java", 3);
        assertThat(build.isOutdated()).isTrue();
        assertThat(build.isReplaced()).isFalse();
        file("tenon-app/target/dist/tenon.jar", 4);
        assertThat(build.isReplaced()).isTrue();
    }
}
