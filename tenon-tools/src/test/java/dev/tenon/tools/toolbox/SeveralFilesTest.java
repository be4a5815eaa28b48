package dev.tenon.tools.toolbox;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.settings.Permissions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SeveralFilesTest extends ToolboxTestBase {
    private static final String PATCH = """
            *** Begin Patch
            *** Update File: a.py
            *** Move to: lib/moved.py
            -x = 1
            +x = 2
            *** Add File: new.py
            +z = 3
            *** Delete File: b.py
            *** End Patch
            """;

    @BeforeEach
    void writeFiles() throws IOException {
        put("a.py", "x = 1\n");
        put("b.py", "y = 1\n");
    }

    @Test
    void aPatchMovesAddsAndDeletesAndIsUndoneAsOne() throws Exception {
        succeeds("apply", "path: 'a.py', update: '" + PATCH + "'");
        assertThat(filesInWorkspace()).containsExactly("lib", "lib/moved.py", "new.py");
        assertThat(get("lib/moved.py") + get("new.py")).isEqualTo("x = 2\nz = 3\n");

        succeeds("undo", "");
        assertThat(filesInWorkspace()).containsExactly("a.py", "b.py");
        assertThat(get("a.py")).isEqualTo("x = 1\n");
    }

    @Test
    void everyFileOfAPatchNeedsPermission() throws Exception {
        open(new Permissions(Mode.FULL, List.of(), List.of(new Rule("write(lib)"))), Caller.SCRIPT);
        fails(ErrorCode.DENIED, "apply", "path: 'a.py', update: '" + PATCH + "'");
        fails(ErrorCode.DENIED, "apply", "path: 'a.py', update: '" + PATCH.replace("lib/moved", "../moved") + "'");
        assertThat(filesInWorkspace()).containsExactly("a.py", "b.py");
    }

    @Test
    void aDiffOverTwoFilesLands() throws Exception {
        succeeds(
                "apply",
                "path: '.', update: '--- a/a.py\n+++ b/a.py\n@@ -1 +1 @@\n-x = 1\n+x = 2\n--- a/b.py\n+++ b/b.py\n@@ -1 +1 @@\n-y = 1\n+y = 2\n'");
        assertThat(get("a.py") + get("b.py")).isEqualTo("x = 2\ny = 2\n");
    }

    @Test
    void oneRefusedEditKeepsAllFromLanding() throws Exception {
        String refusal = fails(
                ErrorCode.UNSOUND,
                "apply_many",
                "edits: [{path: 'a.py', update: 'x = 2'}, {path: 'b.py', update: 'y = 1\ndef ('}]");

        assertThat(refusal).contains("b.py", "No file was changed");
        assertThat(get("a.py")).isEqualTo("x = 1\n");
    }

    @Test
    void oneFailedWriteTakesTheOthersBack() throws Exception {
        Files.setPosixFilePermissions(root.resolve("b.py"), PosixFilePermissions.fromString("r--r--r--"));

        fails(
                ErrorCode.DENIED,
                "apply_many",
                "edits: [{path: 'a.py', update: 'x = 2'}, {path: 'deep/c.py', update: 'c = 1'}, {path: 'b.py', update: 'y = 2'}]");

        assertThat(get("a.py")).isEqualTo("x = 1\n");
        assertThat(filesInWorkspace()).containsExactly("a.py", "b.py");
        fails(ErrorCode.NOT_FOUND, "undo", "");
    }

    @Test
    void moreThanFiftyFilesAreRefused() throws Exception {
        fails(
                ErrorCode.TOO_LARGE,
                "apply_many",
                IntStream.range(0, 51)
                        .mapToObj(at -> "{path: 'f" + at + "', update: 'x'}")
                        .collect(joining(",", "edits: [", "]")));
        assertThat(filesInWorkspace()).hasSize(2);
    }
}
