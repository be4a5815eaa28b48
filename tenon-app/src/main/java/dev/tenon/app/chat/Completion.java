package dev.tenon.app.chat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.terminal.Suggestion;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.model.catalog.KnownModel;
import dev.tenon.model.catalog.Provider;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.result.ToolData;
import java.io.File;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What is suggested while the user types: commands, their arguments, and after an {@code @} the workspace's files. */
record Completion(ChatSession session) implements Suggestion.Source {
    private static final int MAX_FILES = 40;

    @Override
    public List<Suggestion> after(String typed) {
        String word = Suggestion.lastWord(typed);
        String before = typed.substring(0, typed.length() - word.length());
        if (word.startsWith("@") || (before.startsWith("/apply ") && !word.matches("\\d*"))) {
            String sign = word.startsWith("@") ? "@" : "";
            return files(word.substring(sign.length())).stream()
                    .map(path -> new Suggestion(
                            sign + (path.contains(" ") ? '"' + path + "\" " : path.endsWith("/") ? path : path + " "),
                            ""))
                    .toList();
        }
        Stream<Suggestion> all = switch (before) {
            case "" -> word.startsWith("/") ? commands() : Stream.empty();
            case "/mode " ->
                Stream.of(Mode.values()).map(mode -> new Suggestion(mode + " ", PermissionOptions.describe(mode)));
            case "/model " ->
                Stream.of(Provider.values())
                        .flatMap(provider -> word.contains("/")
                                ? KnownModel.namesOf(provider).stream().map(name -> provider + "/" + name + " ")
                                : Stream.of(provider + "/"))
                        .map(text -> new Suggestion(text, ""));
            default -> Stream.empty();
        };
        String wanted = word.toLowerCase(Locale.ROOT);
        return all.filter(each -> each.text().toLowerCase(Locale.ROOT).contains(wanted.replaceFirst("^/", "")))
                .sorted(Comparator.comparing(each ->
                        each.text().strip().equals(wanted) ? 0 : each.text().startsWith(wanted) ? 1 : 2))
                .toList();
    }

    private Stream<Suggestion> commands() {
        return Stream.concat(
                Stream.of(SlashCommand.values()).map(command -> new Suggestion(command + " ", command.help)),
                session.commands().list().stream()
                        .map(command -> new Suggestion("/" + command.name() + " ", command.description())));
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
