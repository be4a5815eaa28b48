package dev.tenon.tools.internal.read;

import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.files.FileList;
import dev.tenon.search.files.Glob;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolData;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds files by a glob or by a name that is partly remembered. */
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
        Predicate<String> excluded = path -> false;
        for (String glob : Objects.requireNonNullElse(arguments.exclude(), List.<String>of())) {
            excluded = excluded.or(globOf(glob).orInside(folder));
        }
        FileList all = walk.filter(excluded.negate());
        List<String> found = Glob.isGlob(arguments.pattern())
                ? all.filter(globOf(arguments.pattern()).below(folder)).paths()
                : all.closestTo(arguments.pattern());
        List<String> shown = found.stream()
                .limit(Objects.requireNonNullElse(arguments.maxResults(), DEFAULT_RESULTS))
                .toList();
        int more = found.size() - shown.size();
        String summary = "Found " + ResultText.count(found.size(), "file", "files") + "."
                + (found.isEmpty() ? advice(arguments.pattern()) + ResultText.hidden(walk) : "");
        String text = shown.isEmpty()
                ? summary
                : String.join("\n", shown)
                        + (more > 0 ? "\n[" + more + " more; narrow the pattern or raise maxResults.]" : "");
        return new ToolResult.Success(summary, text, new ToolData.FoundFiles(shown), more > 0);
    }

    private static String advice(String pattern) {
        return pattern.matches("(?s)/.*|.*(?:\\\\\\.|\\$).*")
                ? " A pattern is a glob from the workspace, like src/**/*.py, and no regular expression."
                : "";
    }

    static Glob globOf(String pattern) throws ToolException {
        try {
            return Glob.of(pattern);
        } catch (IllegalArgumentException e) {
            throw new ToolException(ErrorCode.INVALID_ARGUMENT, "The glob cannot be used: " + e.getMessage() + ".");
        }
    }
}
