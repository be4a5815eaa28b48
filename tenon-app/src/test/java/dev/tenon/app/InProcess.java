package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.app.cli.CommandLine;
import dev.tenon.app.launch.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs command lines in this process, in a small project with a home of its own. */
abstract class InProcess {
    @TempDir
    Path folder;

    final Map<String, String> environment = new HashMap<>();
    Path root;

    record Result(int code, String out, String err) {}

    @BeforeEach
    void writeProject() throws IOException {
        root = Files.createDirectory(folder.resolve("project"));
        Files.writeString(root.resolve("a.py"), "x = 1\ny = 2\n");
        environment.put("TENON_HOME", folder.resolve("home").toString());
    }

    Result tenon(String input, String... args) {
        return tenon(input.getBytes(UTF_8), args);
    }

    Result tenon(byte[] input, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = new CommandLine(
                        new Console(
                                new ByteArrayInputStream(input),
                                new PrintStream(out, true, UTF_8),
                                new PrintStream(err, true, UTF_8),
                                environment,
                                root,
                                false,
                                false),
                        args)
                .run();
        return new Result(code, out.toString(UTF_8), err.toString(UTF_8));
    }
}
