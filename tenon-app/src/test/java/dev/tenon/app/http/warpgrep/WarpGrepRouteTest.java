package dev.tenon.app.http.warpgrep;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.toolbox.Toolbox;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarpGrepRouteTest {
    private static final Map<String, String> CLIENTS = Map.of(
            "src/mail.py", "def send(mail):\n    post(mail)\n",
            "src/a&b.py", "import os\n\n\ndef retry_with_backoff(call):\n    sleep(delay)\n",
            "../../outside.py", "backoff = 1\n");

    @TempDir
    Path root;

    @TempDir
    Path home;

    /** Runs a conversation in the XML form as a client would, and returns the replies. */
    private List<String> replies(String structure) throws Exception {
        Files.writeString(root.resolve("served.py"), "def retry_backoff():\n    pass\n");
        String prompt = "<repo_structure>\n" + structure
                + "\n</repo_structure>\n<search_string>where is the retry backoff</search_string>";
        ArrayNode messages = JsonNodeFactory.instance.arrayNode();
        messages.addObject().put("role", "user").put("content", prompt);
        List<String> replies = new ArrayList<>();
        try (Toolbox toolbox = new ToolboxSetup(root, home).open()) {
            while (replies.size() < 4 && replies.stream().noneMatch(reply -> reply.contains("<finish>"))) {
                ObjectNode reply = JsonNodeFactory.instance.objectNode().put("role", "assistant");
                new WarpGrepRoute(toolbox).answer(prompt, messages, false, reply);
                replies.add(reply.path("content").asText());
                messages.add(reply)
                        .addObject()
                        .put("role", "user")
                        .put("content", results(reply.path("content").asText()));
            }
        }
        return replies;
    }

    private static String results(String calls) {
        StringBuilder text = new StringBuilder();
        Pattern.compile("<pattern>(.*?)</pattern>|<read><path>(.*?)</path>")
                .matcher(calls)
                .results()
                .forEach(call -> {
                    String read = call.group(2) == null ? "" : call.group(2).replace("&amp;", "&");
                    text.append(read.isEmpty() ? "<grep>\n" : "<read path=\"" + read + "\">\n");
                    CLIENTS.forEach((path, content) -> {
                        List<String> lines = content.lines().toList();
                        for (int at = 0; at < lines.size(); at++) {
                            if (read.isEmpty()
                                    ? Pattern.compile(call.group(1))
                                            .matcher(lines.get(at))
                                            .find()
                                    : path.equals(read)) {
                                text.append(read.isEmpty() ? "./" + path + ":" + (at + 1) + ":" : (at + 1) + "|")
                                        .append(lines.get(at))
                                        .append('\n');
                            }
                        }
                    });
                    text.append(read.isEmpty() ? "</grep>\n" : "</read>\n");
                });
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"shop/\n  src/\n    mail.py", "/elsewhere\n/elsewhere/served.py", "src/mail.py"})
    void aClientWithOtherFilesIsAskedToGrepAndReadThem(String structure) throws Exception {
        List<String> replies = replies(structure);

        assertThat(replies).hasSize(3);
        assertThat(replies.get(2))
                .startsWith("<finish>\n<file><path>src/a&amp;b.py</path><lines>4-5</lines>")
                .doesNotContain("served");
    }

    @Test
    void aClientInTheServedFolderIsAnsweredAtOnce() throws Exception {
        for (String structure :
                List.of("", root + "\n" + root.resolve("served.py"), root.getFileName() + "/\n└── served.py")) {
            assertThat(replies(structure)).singleElement().asString().contains("served.py");
        }
    }
}
