package dev.tenon.agent.internal.markdown;

import dev.tenon.source.text.SourceText;
import dev.tenon.tools.settings.Settings;
import dev.tenon.tools.settings.UserFolders;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A file that defines a command, a subagent or a rule.
 *
 * @param name its path in its folder, without the ending and with colons for slashes
 */
public record MarkdownFile(String name, Path path, boolean isProjects) {
    private static final int MAX_SIZE = 200_000;
    private static final int MAX_DEPTH = 5;
    private static final int MAX_IN_A_FOLDER = 500;

    /** Returns those in the folders of one kind, such as {@code commands}: the user's and then the project's, Claude Code's before Tenon's. */
    public static List<MarkdownFile> ofKind(String kind, Toolbox toolbox) {
        Settings settings = toolbox.settings();
        Stream<Path> users =
                Stream.concat(settings.otherAgents().stream().map(UserFolders::claude), Stream.of(settings.folder()));
        Stream<Path> projects = Stream.of(".claude", ".tenon")
                .filter(name -> name.equals(".tenon") || settings.readsOtherAgents())
                .map(toolbox.root()::resolve);
        return Stream.concat(
                        users.flatMap(folder -> in(folder.resolve(kind), false).stream()),
                        projects.flatMap(folder -> in(folder.resolve(kind), true).stream())
                                .filter(file -> mayRead(toolbox, file.path, toolbox.root())))
                .toList();
    }

    public static List<MarkdownFile> in(Path folder, boolean isProjects) {
        List<MarkdownFile> found = new ArrayList<>();
        add(folder.toFile(), "", isProjects, found);
        return found;
    }

    /** Tells whether a project's file may reach the model. A link could make any file of the user's part of the prompt. */
    public static boolean mayRead(Toolbox toolbox, Path file, Path within) {
        try {
            return Files.isRegularFile(file)
                    && file.toRealPath().startsWith(within)
                    && toolbox.mayRead(toolbox.root()
                            .relativize(file.toRealPath())
                            .toString()
                            .replace(File.separatorChar, '/'));
        } catch (IOException e) {
            return false;
        }
    }

    public FrontMatter read() throws IOException {
        if (Files.size(path) > MAX_SIZE) {
            throw new IOException("it has more than " + MAX_SIZE + " bytes");
        }
        return FrontMatter.ifAny(SourceText.readStart(path, MAX_SIZE));
    }

    private static void add(File folder, String prefix, boolean isProjects, List<MarkdownFile> found) {
        File[] entries = Objects.requireNonNullElse(folder.listFiles(), new File[0]);
        Arrays.sort(entries);
        for (int at = 0; at < entries.length && found.size() < MAX_IN_A_FOLDER; at++) {
            String name = prefix + entries[at].getName();
            if (name.endsWith(".md") && entries[at].isFile()) {
                found.add(new MarkdownFile(
                        name.substring(0, name.length() - ".md".length()), entries[at].toPath(), isProjects));
            } else if (name.split(":", -1).length < MAX_DEPTH
                    && !entries[at].getName().startsWith(".")) {
                add(entries[at], name + ":", isProjects, found);
            }
        }
    }
}
