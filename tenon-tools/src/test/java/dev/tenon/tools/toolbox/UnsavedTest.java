package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.extension.EditorBuffers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnsavedTest {
    @TempDir
    Path root;

    @TempDir
    Path home;

    private final Map<String, String> buffers = new HashMap<>();
    private Runnable whileAsked = () -> {};

    private ToolResult call(String tool, String arguments) throws Exception {
        EditorBuffers editor = new EditorBuffers() {
            @Override
            public Optional<String> textOf(Path file) {
                whileAsked.run();
                return Optional.ofNullable(buffers.get(file.toFile().getName()));
            }

            @Override
            public void changed(Path file, String text) {
                buffers.put(file.toFile().getName(), text);
            }
        };
        try (Toolbox toolbox = new ToolboxSetup(root, home).buffers(editor).open()) {
            return toolbox.prepare(tool, new ObjectMapper().readTree(arguments.replace('\'', '"')))
                    .run();
        }
    }

    @Test
    void anEditLandsOnUnsavedTextAndUndoingItKeepsThatText() throws Exception {
        Files.writeString(root.resolve("a"), "one\r\n");
        buffers.put("a", "one\nmine\n");

        call("edit", "{'path':'a','oldText':'one','newText':'two'}");
        assertThat(Files.readString(root.resolve("a"))).isEqualTo("two\r\nmine\r\n");
        String edited = buffers.put("a", "typed since");
        assertThat(call("undo", "{}").text()).contains("CONFLICT", "unsaved");
        buffers.put("a", edited);
        call("undo", "{}");

        assertThat(buffers.get("a"))
                .isEqualTo(Files.readString(root.resolve("a")))
                .isEqualTo("one\r\nmine\r\n");
    }

    @Test
    void aBufferWithoutAFileCanBeHadBack() throws Exception {
        buffers.put("a", "mine\n");

        call("write", "{'path':'a','content':'other'}");
        call("undo", "{}");

        assertThat(root.resolve("a")).hasContent("mine");
    }

    @Test
    void aFileThatIsSavedMeanwhileIsNotOverwritten() throws Exception {
        Files.writeString(root.resolve("a"), "one\n");
        Files.writeString(root.resolve("b"), "one\nsaved\n");
        buffers.put("a", "one\n");
        whileAsked = () -> assertThat(
                        root.resolve("b").toFile().renameTo(root.resolve("a").toFile()))
                .isTrue();

        assertThat(call("edit", "{'path':'a','oldText':'one','newText':'two'}")).isInstanceOf(ToolResult.Failure.class);
        assertThat(root.resolve("a")).hasContent("one\nsaved");
    }
}
