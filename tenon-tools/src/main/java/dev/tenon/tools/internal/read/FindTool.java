package dev.tenon.tools.internal.read;

import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.files.FileList;
import dev.tenon.search.files.FuzzyName;
import dev.tenon.search.files.Glob;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolData;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds files and folders by a glob or by a name that is partly remembered. */
public final class FindTool implements Tool<FindTool.Arguments> {
    private static final int DEFAULT_RESULTS = 100;

    private final Workspace workspace;
    private final FileSearch files;

    /** The arguments of {@code find}. */
    public record Arguments(
            String pattern,
            @Nullable String path,
            @Doc("Globs") @Nullable List<String> exclude,
            @Doc(min = 1) @Nullable Integer maxResults) {}

    public FindTool(Workspace workspace, FileSearch files) {
        this.workspace = workspace;
        this.files = files;
    }

    @Override
    public String name() {
        return "find";
    }

    @Override
    public Kind kind() {
        return Kind.SEARCH;
    }

    @Override
    public List<String> aliases() {
        return List.of("Glob", "file_search");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return List.of(new Effect.Read(workspace
                .locate(Objects.requireNonNullElse(arguments.path(), ""))
                .path()));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        String folder = workspace
                .existing(Objects.requireNonNullElse(arguments.path(), ""))
                .path();
        FileList walk = files.files(folder);
        FileList all = walk.filter(PathFilter.notExcluded(arguments.exclude(), folder));
        // A folder is known by the files in it, and is listed with a slash.
        Set<String> folders = all.paths().stream()
                .flatMap(path -> IntStream.range(folder.length() + 1, path.length())
                        .filter(at -> path.charAt(at) == '/')
                        .mapToObj(at -> path.substring(0, at)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<String> found = matching(arguments.pattern(), folder, folders, all.paths()).stream()
                .map(path -> folders.contains(path) ? path + "/" : path)
                .toList();
        List<String> shown = found.stream()
                .limit(Objects.requireNonNullElse(arguments.maxResults(), DEFAULT_RESULTS))
                .toList();
        long foundFolders = found.stream().filter(path -> path.endsWith("/")).count();
        int more = found.size() - shown.size();
        String summary = "Found " + ResultText.count(found.size() - foundFolders, "file", "files")
                + (foundFolders > 0 ? " and " + ResultText.count(foundFolders, "folder", "folders") : "") + "."
                + (found.isEmpty() ? advice(arguments.pattern()) + ResultText.hidden(walk) : "");
        String text = shown.isEmpty()
                ? summary
                : String.join("\n", shown)
                        + (more > 0 ? "\n[" + more + " more; narrow the pattern or raise maxResults.]" : "");
        return new ToolResult.Success(
                summary,
                text,
                new ToolData.FoundFiles(
                        shown.stream().filter(path -> !path.endsWith("/")).toList(),
                        shown.stream()
                                .filter(path -> path.endsWith("/"))
                                .map(path -> path.substring(0, path.length() - 1))
                                .toList()),
                more > 0);
    }

    /** Folders come first. A glob such as {@code src/*} lists only files. */
    private static List<String> matching(String pattern, String start, Set<String> folders, List<String> files)
            throws ToolException {
        String name = pattern.replaceFirst("(?<=.)/$", "");
        if (!Glob.isGlob(pattern)) {
            return Stream.concat(
                            FuzzyName.holding(name, List.copyOf(folders)).stream(),
                            FuzzyName.rank(pattern, files).stream())
                    .toList();
        }
        Predicate<String> test = PathFilter.globOf(name).below(start);
        return Stream.concat(
                        name.matches("(?s)(?:.*/)?\\*+") && name.equals(pattern)
                                ? Stream.<String>of()
                                : folders.stream().filter(test),
                        files.stream().filter(PathFilter.globOf(pattern).below(start)))
                .toList();
    }

    private static String advice(String pattern) {
        return pattern.matches("(?s)/.*|.*(?:\\\\\\.|\\$).*")
                ? " A pattern is a glob from the workspace, like src/**/*.py, and no regular expression."
                : "";
    }
}
