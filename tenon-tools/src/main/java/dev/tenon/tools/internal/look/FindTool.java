package dev.tenon.tools.internal.look;

import dev.tenon.search.internal.files.Catalog;
import dev.tenon.search.internal.files.Entry;
import dev.tenon.search.internal.files.FuzzyName;
import dev.tenon.search.internal.files.Glob;
import dev.tenon.search.internal.files.Walk;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds files by a glob or by a name that is partly remembered. */
public final class FindTool implements Tool<FindTool.Arguments> {
    private static final int USUAL_RESULTS = 100;

    private final Workspace workspace;
    private final Catalog catalog;

    /** The arguments of {@code find}. */
    public record Arguments(
            String pattern,
            @Nullable String path,
            @Doc("Globs") @Nullable List<String> exclude,
            @Doc(min = 1) @Nullable Integer maxResults) {}

    /** The files that were found. */
    public record Found(List<String> paths) {}

    public FindTool(Workspace workspace, Catalog catalog) {
        this.workspace = workspace;
        this.catalog = catalog;
    }

    @Override
    public String name() {
        return "find";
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
        Walk walk = catalog.files(folder);
        Predicate<String> excluded = Objects.requireNonNullElse(arguments.exclude(), List.<String>of()).stream()
                .map(glob -> Glob.of(glob).orInside(folder))
                .reduce(path -> false, Predicate::or);
        List<String> all = walk.entries().stream()
                .map(Entry::path)
                .filter(excluded.negate())
                .toList();
        List<String> found = Glob.isGlob(arguments.pattern())
                ? all.stream()
                        .filter(Glob.of(arguments.pattern()).below(folder))
                        .toList()
                : FuzzyName.rank(arguments.pattern(), all);
        List<String> shown = found.stream()
                .limit(Objects.requireNonNullElse(arguments.maxResults(), USUAL_RESULTS))
                .toList();
        int more = found.size() - shown.size();
        String summary = "Found " + Text.count(found.size(), "file", "files") + "."
                + (found.isEmpty() ? advice(arguments.pattern()) + Text.hidden(walk) : "");
        String text = shown.isEmpty()
                ? summary
                : String.join("\n", shown)
                        + (more > 0 ? "\n[" + more + " more; narrow the pattern or raise maxResults.]" : "");
        return new ToolResult.Success(summary, text, new Found(shown), more > 0);
    }

    private static String advice(String pattern) {
        return pattern.matches("(?s)/.*|.*(?:\\\\\\.|\\$).*")
                ? " A pattern is a glob from the workspace, like src/**/*.py, and no regular expression."
                : "";
    }
}
