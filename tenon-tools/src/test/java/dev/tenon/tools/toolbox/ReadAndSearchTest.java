package dev.tenon.tools.toolbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadAndSearchTest extends ToolboxTestBase {
    @Test
    void readNumbersLinesAndSaysHowToGoOn() throws Exception {
        put("a.txt", "a\r\nb\r\nc\r\nd\r\n");

        ToolResult.Success page = succeeds("read", "path: 'a.txt', offset: 2, limit: 2");

        assertThat(page.text()).isEqualTo("2\tb\n3\tc\n[1 more line; go on with offset=4.]");
        assertThat(page.truncated()).isTrue();
    }

    @Test
    void aHugeLineIsCappedAndCanBeContinued() throws Exception {
        String line = IntStream.range(0, 600_000).mapToObj(String::valueOf).collect(joining(",", "[", "]"));
        put("a.json", line);

        ToolResult.Success first = succeeds("read", "path: 'a.json'");
        ToolResult.Success next = succeeds("read", "path: 'a.json', offset: 1, column: 40001");

        assertThat(first.text())
                .hasSizeLessThan(41_000)
                .endsWith((line.length() - 40_000) + " more characters; go on with offset=1, column=40001.]");
        assertThat(((ToolData.FilePage) next.data()).text()).isEqualTo(line.substring(40_000, 80_000));
    }

    @Test
    void binaryDataIsDescribedByReadAndByCat() throws Exception {
        byte[] bytes = new byte[256 * 4000];
        IntStream.range(0, bytes.length).forEach(at -> bytes[at] = (byte) at);
        Files.write(root.resolve("blob.dat"), bytes);

        for (ToolResult result :
                List.of(succeeds("read", "path: 'blob.dat'"), succeeds("exec", "command: 'cat blob.dat'"))) {
            assertThat(result.text())
                    .contains("1024000 bytes")
                    .hasSizeLessThan(100)
                    .matches("[\\p{Print}\n]*");
        }
    }

    @Test
    void readReturnsNamedDefinitions() throws Exception {
        put("a.py", "class Cart:\n    def add(self):\n        pass\n    def total(self):\n        return 1\n");

        assertThat(succeeds("read", "path: 'a.py', symbols: ['Cart.total']").text())
                .isEqualTo("4\t    def total(self):\n5\t        return 1");
        assertThat(fails(ErrorCode.NOT_FOUND, "read", "path: 'a.py', symbols: ['sum']"))
                .contains("Cart.add");
    }

    @Test
    void aMissingFileSuggestsOneOfItsName() throws Exception {
        put("src/cart.js", "");
        assertThat(fails(ErrorCode.NOT_FOUND, "read", "path: 'cart.js'")).contains("Did you mean src/cart.js?");
    }

    @Test
    void lsAndFindListWhatIsNotIgnored() throws Exception {
        put(".ignore", "build\n");
        put("build/out.js", "");
        put("src/user_store.js", "12345");
        put("src/vendor/lib.js", "");

        assertThat(succeeds("ls", "path: 'src'").text()).isEqualTo("src/user_store.js (5 B)\nsrc/vendor/ (1 file)");
        assertThat(succeeds("find", "pattern: '*.js', exclude: ['vendor']").text())
                .isEqualTo("src/user_store.js");
        assertThat(succeeds("find", "pattern: 'UserStore'").text()).isEqualTo("src/user_store.js");
        assertThat(succeeds("find", "pattern: 'vendor lib'").text()).isEqualTo("src/vendor/lib.js");
        assertThat(succeeds("find", "pattern: 'out.js'").text()).contains("Ignore rules hid 1");
    }

    @Test
    void grepShowsContextAndSaysWhenThereIsMore() throws Exception {
        put("a.txt", "one\nTwo\nthree\ntwo\n");
        put("b.md", "two\n");

        ToolResult.Success result = succeeds(
                "grep", "pattern: 't.o', filePattern: '*.txt', caseSensitive: false, contextLines: 1, maxResults: 1");

        assertThat(result.text()).startsWith("a.txt\n1-one\n2:Two\n3-three\n[There are more");
        assertThat(result.truncated()).isTrue();
        assertThat(fails(ErrorCode.INVALID_ARGUMENT, "grep", "pattern: 'f('")).contains("set literal");
    }

    @Test
    void aConfiguredModelJudgesTheMeaningAndItsFailureIsToldButNotFatal() throws Exception {
        put("a.py", "def one():\n    return 'walrus'\n");
        put("b.py", "def two():\n    return 'walrus'\n");
        for (String liked : List.of("a.py", "b.py")) {
            open(new ToolboxSetup(root, home)
                    .embedder(texts -> texts.stream()
                            .map(text -> new float[] {1, text.equals("walrus") || text.startsWith(liked) ? 0 : 1})
                            .toList()));
            assertThat(succeeds("search", "query: 'walrus'").text()).startsWith(liked);
        }
        open(new ToolboxSetup(root, home).embedder(texts -> {
            throw new IOException("it is asleep.");
        }));
        assertThat(succeeds("search", "query: 'walrus'").text()).contains("a.py", "b.py", "it is asleep.");
    }

    @Test
    void readOutlinesWhatDoesNotFitAPage() throws Exception {
        put("a.py", "x = 1\n".repeat(2000) + "class Cart:\n    def add(self):\n        pass\n");

        assertThat(succeeds("read", "path: 'a.py'").text())
                .endsWith("They define:\n2001-2003 Cart\n2002-2003 Cart.add]");
    }

    @Test
    void grepLooksInAnIgnoredFolderThatIsNamedAndOtherwiseSaysThatRulesHidIt() throws Exception {
        put(".git/HEAD", "");
        put(".gitignore", "gen/*\n");
        put("gen/map.txt", "walrus\n");

        assertThat(succeeds("grep", "pattern: 'walrus'").text()).contains("Ignore rules hid 1");
        assertThat(succeeds("grep", "pattern: 'walrus', path: 'gen'").text()).isEqualTo("gen/map.txt\n1:walrus");
    }

    @Test
    void otherEncodingsAreSearchedAsText() throws Exception {
        Files.writeString(root.resolve("a.txt"), "\uFEFFein Café\r\n", UTF_16LE);
        Files.writeString(root.resolve("b.txt"), "das Café\n", ISO_8859_1);

        assertThat(succeeds("grep", "pattern: 'Café$'").text()).isEqualTo("a.txt\n1:ein Café\nb.txt\n1:das Café");
        assertThat(succeeds("search", "query: 'café'").text()).contains("ein Café", "das Café");
    }

    @Test
    void loopsHugeFilesAndEndlessLinesAreHarmless() throws Exception {
        Files.createSymbolicLink(root.resolve("loop"), root);
        put("min.js", "ab".repeat(400_000) + "walrus" + "ab".repeat(100_000));
        try (RandomAccessFile huge =
                new RandomAccessFile(root.resolve("huge.log").toFile(), "rw")) {
            huge.setLength(3L << 30);
        }

        assertThat(succeeds("grep", "pattern: '(a|b)*w'").text())
                .contains("abwalrusab", "Not searched, being over 32 MB: huge.log")
                .hasSizeLessThan(600);
        assertThat(succeeds("search", "query: 'min'").text())
                .startsWith("Not shown:\nmin.js:1-1 abab")
                .hasSizeLessThan(600);
        assertThat(succeeds("find", "pattern: '*'").text()).isEqualTo("huge.log\nmin.js");
        assertThat(succeeds("ls", "path: '.', depth: 9").text()).contains("loop (link)");
        fails(ErrorCode.TOO_LARGE, "read", "path: 'huge.log'");
    }

    @Test
    void aCallThatIsNearlyRightIsToldWhatToChange() throws Exception {
        put("src/a.py", "class Option:\n    def get_default(self):\n        return 1\n");

        assertThat(succeeds("grep", "pattern: 'def', filePattern: 'py'").text()).contains("No file fits the glob");
        assertThat(succeeds("find", "pattern: '.*[.]py$'").text()).contains("no regular expression");
        assertThat(fails(ErrorCode.NOT_FOUND, "grep", "pattern: 'def', path: 'src/*.py'"))
                .contains("filePattern");
        assertThat(fails(ErrorCode.NOT_FOUND, "read", "path: 'src/a.py:1-2'")).contains("offset");
        assertThat(fails(ErrorCode.NOT_FOUND, "read", "path: 'src/a.py', symbols: ['Option.get_defualt']"))
                .contains("Did you mean `Option.get_default`?");
    }
}
