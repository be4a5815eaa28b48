package dev.tenon.tools.internal.look;

import dev.tenon.search.CodeSearch;
import dev.tenon.search.Hit;
import dev.tenon.source.internal.Lines;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.FileState;
import dev.tenon.tools.internal.workspace.Sightings;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Finds the definitions that answer a question, within a budget of tokens. */
public final class SearchTool implements Tool<SearchTool.Arguments> {
    private static final int USUAL_BUDGET = 2000;
    private static final int USUAL_RESULTS = 8;
    private static final int CHARACTERS_PER_TOKEN = 4;
    private static final int LONGEST_HEADING = 160;

    private final Workspace workspace;
    private final CodeSearch search;
    private final Sightings sightings;

    /** The arguments of {@code search}. */
    public record Arguments(
            String query,
            @Nullable List<String> paths,
            @Doc("Tokens; default 2000") @Nullable Integer budget,
            @Nullable Integer maxResults) {}

    /** The hits, best first. Of a hit beyond the budget, the text is only its first line. */
    public record Hits(List<Hit> hits) {}

    public SearchTool(Workspace workspace, CodeSearch search, Sightings sightings) {
        this.workspace = workspace;
        this.search = search;
        this.sightings = sightings;
    }

    @Override
    public String name() {
        return "search";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return paths(arguments).stream().<Effect>map(Effect.Read::new).toList();
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException {
        if (arguments.query().isBlank()) {
            throw new ToolException(ErrorCode.INVALID_ARGUMENT, "The query is empty. Give a question or a name.");
        }
        long left = (long) Objects.requireNonNullElse(arguments.budget(), USUAL_BUDGET) * CHARACTERS_PER_TOKEN;
        List<Hit> hits = new ArrayList<>();
        StringJoiner text = new StringJoiner("\n\n");
        boolean cut = false;
        for (Hit hit : search.search(
                arguments.query(),
                paths(arguments),
                Objects.requireNonNullElse(arguments.maxResults(), USUAL_RESULTS))) {
            boolean whole = hit.text().length() <= left;
            String shown = whole
                    ? hit.text()
                    : Text.shortened(hit.text().lines().findFirst().orElse(""), LONGEST_HEADING);
            hits.add(new Hit(hit.path(), hit.start(), hit.end(), shown));
            text.add(hit.path() + ":" + hit.start() + "-" + hit.end() + "\n" + shown
                    + (whole ? "" : "\n[Read these lines for the rest.]"));
            left -= shown.length();
            cut |= !whole;
            if (whole) {
                note(hit);
            }
        }
        String summary = "Found " + Text.count(hits.size(), "place", "places") + ".";
        return new ToolResult.Success(
                summary,
                hits.isEmpty() ? summary + " Try other words, or grep." : text.toString(),
                new Hits(hits),
                cut);
    }

    private List<String> paths(Arguments arguments) throws ToolException, IOException {
        List<String> paths = new ArrayList<>();
        for (String path : Objects.requireNonNullElse(arguments.paths(), List.<String>of())) {
            paths.add(workspace.locate(path).path());
        }
        return paths;
    }

    /** The lines count as seen only if the file still has them. */
    private void note(Hit hit) throws ToolException, IOException {
        Lines lines = Lines.of(FileState.read(workspace.locate(hit.path())).textOrEmpty());
        if (hit.end() <= lines.size()
                && String.join("\n", lines.subList(hit.start() - 1, hit.end())).equals(hit.text())) {
            BitSet shown = new BitSet();
            shown.set(hit.start() - 1, hit.end());
            sightings.glimpsed(hit.path(), lines.text(), shown);
        }
    }
}
