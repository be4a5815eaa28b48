package dev.tenon.tools;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.look.ReadTool;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LookingTest extends Bench {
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
        assertThat(((ReadTool.Page) next.data()).text()).isEqualTo(line.substring(40_000, 80_000));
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

        assertThat(succeeds("ls", "path: 'src'").text()).isEqualTo("src/user_store.js (5 B)\nsrc/vendor/");
        assertThat(succeeds("find", "pattern: '*.js', exclude: ['vendor']").text())
                .isEqualTo("src/user_store.js");
        assertThat(succeeds("find", "pattern: 'UserStore'").text()).isEqualTo("src/user_store.js");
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
    void searchShowsOnlyTheFirstLineOfWhatIsOverItsBudget() throws Exception {
        put("a.py", "def walrus():\n" + "    work()\n".repeat(30));

        ToolResult.Success result = succeeds("search", "query: 'walrus', budget: 20");

        assertThat(result.text()).isEqualTo("a.py:1-31\ndef walrus():\n[Read these lines for the rest.]");
    }
}
