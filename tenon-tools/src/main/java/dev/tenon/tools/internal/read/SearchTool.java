package dev.tenon.tools.internal.read;

import dev.tenon.search.Hit;
import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.results.Passage;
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
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the definitions that answer a question, within a budget of tokens. */
public final class SearchTool implements Tool<SearchTool.Arguments> {
    private static final int DEFAULT_BUDGET = 2000;
    private static final int DEFAULT_RESULTS = 10;
    private static final int CHARACTERS_PER_TOKEN = 4;
    private static final String MORE =
            "[… marks a hit of which only the signature is shown; read its lines for the rest.]";

    /** The best hit is shown in full before any other is named, if it takes no more than this share. */
    private static final double SHARE_OF_BEST = 0.7;

    private final Workspace workspace;
    private final FileSearch files;
    private final ReadTracker readTracker;

    /** The arguments of {@code search}. */
    public record Arguments(
            String query,
            @Nullable List<String> paths,

            @Doc(value = "Tokens; default 2000", min = 1) @Nullable
            Integer budget,

            @Doc(min = 1) @Nullable Integer maxResults) {}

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
        List<String> paths = paths(arguments);
        return (paths.isEmpty() ? List.of("") : paths)
                .stream().<Effect>map(Effect.Read::new).toList();
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        if (arguments.query().isBlank()) {
            throw new ToolException(ErrorCode.INVALID_ARGUMENT, "The query is empty. Give a question or a name.");
        }
        if (arguments.query().length() > FileSearch.MAX_QUERY_LENGTH) {
            throw new ToolException(
                    ErrorCode.TOO_LARGE,
                    "A query can have at most " + FileSearch.MAX_QUERY_LENGTH + " characters. Give its key words.");
        }
        List<String> paths = paths(arguments);
        for (String path : paths) {
            workspace.existing(path);
        }
        Passage.Ranked answer = files.search(
                arguments.query(), paths, Objects.requireNonNullElse(arguments.maxResults(), DEFAULT_RESULTS));
        long room = (long) Objects.requireNonNullElse(arguments.budget(), DEFAULT_BUDGET) * CHARACTERS_PER_TOKEN;
        return result(answer, fit(answer.passages(), room - MORE.length()));
    }

    /** Returns the texts of the first passages: as many as can be named, and then as many in full as can be. */
    private static List<String> fit(List<Passage> passages, long room) {
        List<String> texts = new ArrayList<>();
        long left = room;
        for (Passage passage : passages) {
            boolean whole = texts.isEmpty() && passage.text().length() <= SHARE_OF_BEST * room;
            String text = whole ? passage.text() : passage.brief();
            int cost = section(passage, text).length() + 2;
            if (cost > left && !texts.isEmpty()) {
                break;
            }
            texts.add(text);
            left -= cost;
        }
        for (int at = 0; at < texts.size(); at++) {
            int more = passages.get(at).text().length() - texts.get(at).length();
            if (more <= left) {
                texts.set(at, passages.get(at).text());
                left -= more;
            }
        }
        return texts;
    }

    private ToolResult result(Passage.Ranked answer, List<String> texts) {
        List<Hit> hits = new ArrayList<>();
        StringJoiner shown = new StringJoiner("\n\n");
        boolean brief = false;
        for (int at = 0; at < texts.size(); at++) {
            Passage passage = answer.passages().get(at);
            hits.add(new Hit(passage.path(), passage.from() + 1, passage.to(), texts.get(at)));
            shown.add(section(passage, texts.get(at)));
            if (texts.get(at).equals(passage.text())) {
                BitSet lines = new BitSet();
                lines.set(passage.from(), passage.to());
                readTracker.shownBySearch(passage.path(), passage.lines().text(), lines);
            } else {
                brief = true;
            }
        }
        int dropped = answer.passages().size() - hits.size();
        Stream.of(
                        brief ? MORE : "",
                        dropped > 0 ? "[" + dropped + " more with a larger budget.]" : "",
                        answer.warning().map(warning -> "[" + warning + "]").orElse(""))
                .filter(note -> !note.isEmpty())
                .forEach(shown::add);
        String summary = "Found " + ResultText.count(hits.size(), "place", "places") + "."
                + answer.warning().map(warning -> " " + warning).orElse("")
                + (hits.isEmpty()
                        ? " Try other words, or grep."
                                + ResultText.tooLarge(answer.searched().entries(), FileSearch.MAX_INDEXED_SIZE)
                                + ResultText.hidden(answer.searched())
                        : "");
        return new ToolResult.Success(
                summary, hits.isEmpty() ? summary : shown.toString(), new ToolData.Hits(hits), brief || dropped > 0);
    }

    private static String section(Passage passage, String text) {
        return passage.path() + ":" + (passage.from() + 1) + "-" + passage.to()
                + (text.equals(passage.text()) ? "\n" : " …\n") + text;
    }

    private List<String> paths(Arguments arguments) throws ToolException, IOException {
        List<String> paths = new ArrayList<>();
        for (String path : Objects.requireNonNullElse(arguments.paths(), List.<String>of())) {
            paths.add(workspace.locate(path).path());
        }
        return paths;
    }
}
