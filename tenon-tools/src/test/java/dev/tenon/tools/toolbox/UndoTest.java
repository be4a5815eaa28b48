package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.Permissions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UndoTest extends ToolboxTestBase {
    private void change(String path, String from, String to) throws Exception {
        succeeds("edit", "path: '%s', oldText: '%s', newText: '%s'".formatted(path, from, to));
    }

    @Test
    void undoesOneChangeAfterAnotherAlsoAfterARestart() throws Exception {
        put("a.txt", "one");
        change("a.txt", "one", "two");
        change("a.txt", "two", "three");
        open(new Permissions(Mode.EDIT), Caller.SCRIPT);

        succeeds("undo", "");
        assertThat(get("a.txt")).isEqualTo("two");
        succeeds("undo", "");
        assertThat(get("a.txt")).isEqualTo("one");
        fails(ErrorCode.NOT_FOUND, "undo", "");
    }

    @Test
    void undoingATurnLeavesEarlierTurnsAndTheUsersFiles() throws Exception {
        put("a.txt", "one");
        toolbox.turns().begin("first");
        change("a.txt", "one", "two");
        toolbox.turns().begin("second");
        fails(ErrorCode.NOT_FOUND, "read", "path: 'stock.csv'");
        change("a.txt", "two", "three");
        change("a.txt", "three", "four");
        succeeds("write", "path: 'new/deep/b.txt', content: 'b'");
        put("stock.csv", "mine");

        succeeds("undo", "turn: true");

        assertThat(get("a.txt")).isEqualTo("two");
        assertThat(filesInWorkspace()).containsExactly("a.txt", "stock.csv");
    }

    @Test
    void theUsersLaterChangeIsAConflict() throws Exception {
        put("a.txt", "one");
        put("b.txt", "one");
        toolbox.turns().begin("turn");
        change("a.txt", "one", "two");
        change("b.txt", "one", "two");
        put("a.txt", "two, and mine");

        assertThat(fails(ErrorCode.CONFLICT, "undo", "turn: true")).contains("a.txt");

        assertThat(get("a.txt") + "|" + get("b.txt")).isEqualTo("two, and mine|two");
    }

    @Test
    void gitAndTheUsersCommitsAreLeftAlone() throws Exception {
        Map<String, String> usersOwn = Map.of(
                ".git/HEAD",
                "ref: refs/heads/main\n",
                ".git/refs/heads/main",
                "1234\n",
                ".git/index",
                "DIRC",
                "todo.md",
                "new",
                "b.txt",
                "changed");
        put("a.txt", "one");
        put("b.txt", "old");
        change("a.txt", "one", "two");
        for (Map.Entry<String, String> file : usersOwn.entrySet()) {
            put(file.getKey(), file.getValue());
        }

        succeeds("undo", "");

        assertThat(get("a.txt")).isEqualTo("one");
        usersOwn.forEach((path, text) -> assertThat(root.resolve(path)).hasContent(text));
    }

    @Test
    void aDeletedFileComesBackWithItsModeAndALinkAsALink() throws Exception {
        Path script =
                Files.setPosixFilePermissions(put("run.sh", "echo"), PosixFilePermissions.fromString("rwx------"));
        Path link = Files.createSymbolicLink(root.resolve("link"), Path.of("run.sh"));
        succeeds("delete", "path: 'link'");
        assertThat(script).exists();
        succeeds("delete", "path: 'run.sh'");

        succeeds("undo", "");
        succeeds("undo", "");

        assertThat(link).isSymbolicLink().hasContent("echo");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(script)))
                .isEqualTo("rwx------");
    }

    @Test
    void historyListsChangesAndAnUndoCanBeUndone() throws Exception {
        put("a.txt", "one\n");
        change("a.txt", "one", "two\nthree");
        succeeds("undo", "");

        List<String> history = succeeds("history", "").text().lines().toList();
        assertThat(history.get(1)).matches("\\w{10}  \\d{4}-\\S+Z  edit  a.txt \\+2 -1  \\(undone\\)");

        succeeds("undo", "id: '" + history.get(0).substring(0, 10) + "'");
        assertThat(get("a.txt")).isEqualTo("two\nthree\n");
        succeeds("undo", "");
        assertThat(get("a.txt")).isEqualTo("one\n");
    }

    @Test
    void aFileThatBecameAFolderComesBackUnlessOtherFilesAreInIt() throws Exception {
        put("a", "x\n");
        succeeds(
                "apply",
                "path: 'a', update: '*** Begin Patch\n*** Delete File: a\n*** Add File: a/b/new.txt\n+y\n*** End Patch\n'");
        put("a/mine", "z\n");

        assertThat(fails(ErrorCode.CONFLICT, "undo", "")).contains("folder");
        assertThat(get("a/b/new.txt")).isEqualTo("y\n");

        Files.delete(root.resolve("a/mine"));
        succeeds("undo", "");
        assertThat(get("a")).isEqualTo("x\n");
    }

    @Test
    void deletingAHardLinkSaysThatUndoWillNotLinkItAgain() throws Exception {
        Files.createLink(root.resolve("twin.txt"), put("one.txt", "x\n"));
        assertThat(succeeds("delete", "path: 'one.txt'").summary()).contains("hard links", "separate file");
    }
}
