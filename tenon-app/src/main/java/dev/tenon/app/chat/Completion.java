package dev.tenon.app.chat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.model.catalog.Provider;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.result.ToolData;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** What Tab offers: commands, their arguments, and after an {@code @} the workspace's files. */
record Completion(ChatSession session) implements Completer {
    private static final int MAX_FILES = 40;

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        String before = line.line().substring(0, line.cursor() - line.wordCursor());
        if (before.endsWith("@") || before.startsWith("/apply ")) {
            files(line.word())
                    .forEach(path -> candidates.add(new Candidate(
                            path.contains(" ") ? '"' + path + '"' : path,
                            path,
                            null,
                            null,
                            null,
                            null,
                            !path.endsWith("/"))));
        } else if (before.isEmpty() && line.word().startsWith("/")) {
            Arrays.stream(SlashCommand.values())
                    .forEach(command -> candidates.add(new Candidate(
                            command.toString(), command.toString(), null, command.help, null, null, true)));
        } else if (before.equals("/mode ")) {
            Arrays.stream(Mode.values()).forEach(mode -> candidates.add(new Candidate(mode.toString())));
        } else if (before.equals("/model ")) {
            Arrays.stream(Provider.values())
                    .forEach(provider -> candidates.add(
                            new Candidate(provider + "/", provider + "/", null, null, null, null, false)));
        }
    }

    /** Returns the entries that start so; if there are none, the files that have it anywhere in their path. */
    private List<String> files(String typed) {
        String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
        List<String> entries = Stream.ofNullable(
                        new File(session.toolbox().root().toFile(), folder).listFiles())
                .flatMap(Arrays::stream)
                .map(file -> folder + file.getName() + (file.isDirectory() ? "/" : ""))
                .filter(path ->
                        path.startsWith(typed) && (typed.length() > folder.length() || !path.startsWith(folder + ".")))
                .toList();
        return (entries.isEmpty() ? found(typed) : entries)
                .stream()
                        .filter(path -> path.equals(ControlCharacters.escape(path)))
                        .toList();
    }

    private List<String> found(String typed) {
        try {
            ToolResult result = session.toolbox()
                    .prepare(
                            "find",
                            JsonNodeFactory.instance
                                    .objectNode()
                                    .put("pattern", typed)
                                    .put("maxResults", MAX_FILES))
                    .run();
            return result instanceof ToolResult.Success success
                    ? ((ToolData.FoundFiles) success.data()).paths()
                    : List.of();
        } catch (InterruptedException e) {
            return List.of();
        }
    }
}
