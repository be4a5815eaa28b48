package dev.tenon.tools.internal.read;

import dev.tenon.search.Hit;
import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.files.FileList;
import dev.tenon.search.results.Passage;
import dev.tenon.search.results.SearchQuery;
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
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Finds the lines that answer a question, within a budget of tokens. */
public final class SearchTool implements Tool<SearchTool.Arguments> {
    private static final int DEFAULT_BUDGET = 2000;
    private static final int CHARACTERS_PER_TOKEN = 4;

    private final Workspace workspace;
    private final FileSearch files;
    private final ReadTracker readTracker;

    /** The arguments of {@code search}. */
    public record Arguments(
            String query,
            @Nullable List<String> paths,

            @Doc(value = "Tokens; default 2000", min = 1, rare = true) @Nullable
            Integer budget,

            @Doc(min = 1, rare = true) @Nullable Integer maxResults) {}

    public SearchTool(Workspace workspace, FileSearch files, ReadTracker readTracker) {
        this.workspace = workspace;
        this.files = files;
        this.readTracker = readTracker;
    }

    @Override
    public String name() {
        return "search";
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
        List<String> folders = PathFilter.of(workspace, arguments.paths()).roots();
        return (folders.isEmpty() ? List.of("") : folders)
                .stream().<Effect>map(Effect.Read::new).toList();
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        if (arguments.query().isBlank()) {
            throw new ToolException(ErrorCode.INVALID_ARGUMENT, "The query is empty. Give a question or a name.");
        }
        if (arguments.query().length() > SearchQuery.MAX_LENGTH) {
            throw new ToolException(
                    ErrorCode.TOO_LARGE,
                    "A query can have at most " + SearchQuery.MAX_LENGTH + " characters. Give its key part.");
        }
        PathFilter paths = PathFilter.of(workspace, arguments.paths());
        for (String path : paths.roots()) {
            workspace.existing(path);
        }
        SearchQuery query = new SearchQuery(
                arguments.query(),
                arguments.maxResults() == null ? OptionalInt.empty() : OptionalInt.of(arguments.maxResults()),
                OptionalLong.of(
                        (long) Objects.requireNonNullElse(arguments.budget(), DEFAULT_BUDGET) * CHARACTERS_PER_TOKEN));
        return result(
                files.search(query, paths.roots(), paths.test()), paths.test().isPresent());
    }

    private ToolResult result(Passage.Ranked answer, boolean hasGlobs) {
        List<Hit> hits = new ArrayList<>();
        for (Passage passage : answer.passages()) {
            hits.add(new Hit(passage.path(), passage.from() + 1, passage.to(), passage.text()));
            if (passage.shown()) {
                BitSet lines = new BitSet();
                lines.set(passage.from(), passage.to());
                readTracker.shownBySearch(passage.path(), passage.lines().text(), lines);
            }
        }
        String warning = answer.warning().map(text -> " " + text).orElse("");
        if (hits.isEmpty()) {
            FileList searched = answer.searched();
            String summary = "Found nothing relevant." + warning
                    + (hasGlobs && searched.entries().isEmpty()
                            ? " No file fits the paths."
                            : " Try other words, or grep.")
                    + ResultText.tooLarge(searched.entries(), FileSearch.MAX_INDEXED_SIZE)
                    + ResultText.hidden(searched);
            return new ToolResult.Success(summary, summary, new ToolData.Hits(hits), false);
        }
        return new ToolResult.Success(
                "Found " + ResultText.count(hits.size(), "place", "places") + "." + warning,
                Passage.format(answer.passages()) + (warning.isEmpty() ? "" : "\n\n[" + warning.strip() + "]"),
                new ToolData.Hits(hits),
                !answer.passages().stream().allMatch(Passage::shown));
    }
}
