package dev.tenon.tools.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.PermissionRequest;
import dev.tenon.tools.settings.Permissions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A workspace and a home in a temporary folder, with short ways to call tools and look at files. */
abstract class ToolboxTestBase {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .build();

    @TempDir
    Path outside;

    Path root;
    Path home;
    Toolbox toolbox;

    @BeforeEach
    void openWorkspace() throws IOException {
        root = Files.createDirectory(outside.resolve("project"));
        home = outside.resolve("home");
        open(new Permissions(Mode.FULL), Caller.SCRIPT);
    }

    enum Caller {
        AGENT,
        SCRIPT
    }

    void open(Permissions permissions, Caller caller) throws IOException {
        ToolboxSetup setup = new ToolboxSetup(root, home).permissions(permissions);
        open(caller == Caller.AGENT ? setup.forModel() : setup);
    }

    void open(ToolboxSetup setup) throws IOException {
        closeWorkspace();
        toolbox = setup.open();
    }

    @AfterEach
    void closeWorkspace() {
        Optional.ofNullable(toolbox).ifPresent(Toolbox::close);
    }

    /** Calls a tool; the arguments are JSON without the outer braces, and may have bare names and single quotes. */
    ToolResult call(String tool, String arguments) throws Exception {
        return toolbox.prepare(tool, JSON.readTree("{" + arguments + "}")).run();
    }

    ToolResult.Success succeeds(String tool, String arguments) throws Exception {
        ToolResult result = call(tool, arguments);
        assertThat(result).isInstanceOf(ToolResult.Success.class);
        return (ToolResult.Success) result;
    }

    static ObjectNode command(String line) {
        return JSON.createObjectNode().put("command", line);
    }

    ToolResult exec(String line) throws InterruptedException {
        return toolbox.prepare("exec", command(line)).run();
    }

    /** Returns the question that a command line would raise. */
    Optional<PermissionRequest> requestFor(String line) throws InterruptedException {
        List<PermissionRequest> requests = new ArrayList<>();
        toolbox.prepare("exec", command(line)).decide(requests::add);
        return requests.stream().findFirst();
    }

    /** Opens the workspace with a user's file of settings. */
    void settings(String json) throws IOException {
        Files.writeString(Files.createDirectories(home).resolve("settings.json"), json);
        open(new ToolboxSetup(root, home));
    }

    /** Returns the message. */
    String fails(ErrorCode code, String tool, String arguments) throws Exception {
        ToolResult result = call(tool, arguments);
        assertThat(result.text()).startsWith("Error (" + code + ")");
        return result.text();
    }

    Path put(String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        return Files.writeString(root.resolve(path), text);
    }

    String get(String path) throws IOException {
        return Files.readString(root.resolve(path));
    }

    List<String> filesInWorkspace() throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.skip(1)
                    .map(file -> root.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }
}
