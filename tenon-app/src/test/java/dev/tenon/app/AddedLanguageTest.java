package dev.tenon.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.source.language.Language;
import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A language is one entry of {@code languages.txt}. Tenon runs here with one more entry in its copy of that file. */
class AddedLanguageTest {
    private static final String ENTRY = """

            [pascal]
            endings: pas
            blocks: end-words
            openers: begin
            closers: end
            block-comment: { }
            function: procedure +(\\w+)
            traits: no-common-declarations
            """;

    private static final String CODE = """
            { Greets the user. }
            procedure Greet; begin
              WriteLn('Hello');
            end;

            procedure Leave; begin
              WriteLn('Bye');
            end;
            """;

    @TempDir
    Path folder;

    @Test
    void itsDefinitionsCanBeReadAndEditedByNameAndItsErrorsAreFound() throws Exception {
        Path table = Files.createDirectories(folder.resolve("classes/dev/tenon/source/language"))
                .resolve("languages.txt");
        try (InputStream shipped = Language.class.getResourceAsStream("languages.txt")) {
            Files.writeString(table, new String(shipped.readAllBytes(), UTF_8) + ENTRY);
        }
        Path root = Files.createDirectory(folder.resolve("project"));
        Files.writeString(root.resolve("a.pas"), CODE);
        Files.writeString(root.resolve("b.pas"), "procedure Open; begin\n");
        Path calls = Files.writeString(folder.resolve("calls"), """
                {"tool": "read", "arguments": {"path": "a.pas", "symbols": ["Greet"]}}
                {"tool": "apply", "arguments": {"path": "a.pas", "symbol": "Leave", "update": "procedure Quit; begin\\n  Halt;\\nend;"}}
                {"tool": "diagnostics", "arguments": {"path": "b.pas"}}
                """);
        ProcessBuilder tenon = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                folder.resolve("classes") + File.pathSeparator + System.getProperty("java.class.path"),
                Main.class.getName(),
                "call");
        tenon.directory(root.toFile())
                .redirectInput(calls.toFile())
                .environment()
                .put("TENON_HOME", folder.resolve("home").toString());

        List<String> answers = new String(tenon.start().getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();

        assertThat(answers.get(0)).contains("Greets the user.", "Hello").doesNotContain("Bye");
        assertThat(answers.get(1)).contains("including `Leave`");
        assertThat(root.resolve("a.pas"))
                .content()
                .endsWith("procedure Quit; begin\n  Halt;\nend;\n")
                .contains("Hello");
        assertThat(answers.get(2)).contains("a block that is never closed");
    }
}
