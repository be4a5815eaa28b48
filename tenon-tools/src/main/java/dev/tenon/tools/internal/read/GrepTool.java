package dev.tenon.tools.internal.read;

import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.files.FileEntry;
import dev.tenon.search.files.FileList;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.ReadTracker;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolData;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the lines that match a pattern. */
public final class GrepTool implements Tool<GrepTool.Arguments> {
    private static final int DEFAULT_RESULTS = 100;
    private static final int MAX_RESULTS = 200_000;

    private final Workspace workspace;
    private final FileSearch search;
    private final ReadTracker readTracker;

    /** The arguments of {@code grep}. */
    public record Arguments(
            String pattern,
            @Nullable String path,
            @Doc("A glob") @Nullable String filePattern,

            @Doc(value = "Default true", rare = true) @Nullable
            Boolean caseSensitive,

            @Doc(rare = true) @Nullable Boolean literal,
            @Nullable Boolean filesOnly,
            @Doc(min = 0) @Nullable Integer contextLines,
            @Doc(min = 1, rare = true) @Nullable Integer maxResults,
            @Doc(value = "Globs", rare = true) @Nullable List<String> exclude) {}

    public GrepTool(Workspace workspace, FileSearch search, ReadTracker readTracker) {
        this.workspace = workspace;
        this.search = search;
        this.readTracker = readTracker;
    }

    @Override
    public String name() {
        return "grep";
    }

    @Override
    public Kind kind() {
        return Kind.SEARCH;
    }

    @Override
    public List<String> aliases() {
        return List.of("Grep");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return List.of(new Effect.Read(workspace
                .readable(Objects.requireNonNullElse(arguments.path(), ""))
                .path()));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        String folder = workspace
                .existing(workspace.readable(Objects.requireNonNullElse(arguments.path(), "")))
                .path();
        FileList all = search.files(folder);
        FileList walk =
                arguments.exclude() == null ? all : all.filter(PathFilter.notExcluded(arguments.exclude(), folder));
        FileList files = arguments.filePattern() == null
                ? walk
                : walk.filter(PathFilter.globOf(arguments.filePattern()).below(folder));
        boolean filesOnly = Objects.equals(arguments.filesOnly(), true);
        int context = filesOnly
                ? 0
                : Math.min(ToolData.Match.MAX_CONTEXT, Objects.requireNonNullElse(arguments.contextLines(), 0));
        int most = Math.min(
                MAX_RESULTS / (2 * context + 1), Objects.requireNonNullElse(arguments.maxResults(), DEFAULT_RESULTS));
        GrepReport report = new GrepReport(most, context, filesOnly, readTracker);
        grep(arguments, files, filesOnly ? 1 : most + 1, report);
        return report.result(
                ResultText.tooLarge(files.entries(), FileEntry.MAX_FILE_SIZE),
                advice(arguments, files.entries()) + ResultText.hidden(walk));
    }

    /** Returns what may be wrong with a call that finds nothing. */
    private static String advice(Arguments arguments, List<FileEntry> files) {
        if (files.isEmpty() && arguments.filePattern() != null) {
            return " No file fits the glob; write it like *.py or *.{py,md}.";
        }
        return arguments.pattern().contains("\\|") && !Objects.equals(arguments.literal(), true)
                ? " For either of two texts, write | without a backslash."
                : "";
    }

    private void grep(Arguments arguments, FileList files, int maxLines, GrepReport report)
            throws ToolException, InterruptedException {
        boolean literal = Objects.equals(arguments.literal(), true);
        try {
            search.grep(
                    new FileSearch.GrepQuery(
                            arguments.pattern(), literal, !Objects.equals(arguments.caseSensitive(), false), maxLines),
                    files,
                    report::add);
        } catch (IllegalArgumentException e) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT,
                    "The pattern cannot be used: " + e.getMessage() + "."
                            + (literal || arguments.pattern().matches("(?s).*(?:\\(\\?<?[=!]|\\\\n|\n).*")
                                    ? ""
                                    : " To find a text as it is, set literal."));
        }
    }
}
