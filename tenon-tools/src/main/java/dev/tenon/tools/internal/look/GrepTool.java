package dev.tenon.tools.internal.look;

import dev.tenon.search.internal.files.Catalog;
import dev.tenon.search.internal.files.Entry;
import dev.tenon.search.internal.files.Glob;
import dev.tenon.search.internal.files.Walk;
import dev.tenon.search.internal.grep.Grep;
import dev.tenon.search.internal.regex.Regex;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.Sightings;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the lines that match a pattern. */
public final class GrepTool implements Tool<GrepTool.Arguments> {
    private static final int USUAL_RESULTS = 100;
    private static final int MOST_RESULTS = 200_000;
    private static final int MOST_CONTEXT = 50;

    private final Workspace workspace;
    private final Catalog catalog;
    private final Grep grep;
    private final Sightings sightings;

    /** The arguments of {@code grep}. */
    public record Arguments(
            String pattern,
            @Nullable String path,
            @Doc("A glob, such as *.java") @Nullable String filePattern,
            @Doc("Default true") @Nullable Boolean caseSensitive,
            @Nullable Boolean literal,
            @Nullable Boolean filesOnly,
            @Doc(min = 0) @Nullable Integer contextLines,
            @Doc(min = 1) @Nullable Integer maxResults) {}

    /** A matching line, with the lines before and after it that were asked for. */
    public record Match(String path, int line, String text, List<String> before, List<String> after) {}

    /** The matches, by path and line; with {@code filesOnly}, the first of each file. */
    public record Matches(List<Match> matches) {}

    public GrepTool(Workspace workspace, Catalog catalog, Grep grep, Sightings sightings) {
        this.workspace = workspace;
        this.catalog = catalog;
        this.grep = grep;
        this.sightings = sightings;
    }

    @Override
    public String name() {
        return "grep";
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
        Regex regex = compile(arguments);
        String folder = workspace
                .existing(workspace.readable(Objects.requireNonNullElse(arguments.path(), "")))
                .path();
        Walk walk = catalog.files(folder);
        List<Entry> files = walk.entries();
        if (arguments.filePattern() != null) {
            Predicate<String> wanted = Glob.of(arguments.filePattern()).below(folder);
            files = files.stream().filter(file -> wanted.test(file.path())).toList();
        }
        boolean filesOnly = Objects.equals(arguments.filesOnly(), true);
        int context = filesOnly ? 0 : Math.min(MOST_CONTEXT, Objects.requireNonNullElse(arguments.contextLines(), 0));
        int most = Math.min(
                MOST_RESULTS / (2 * context + 1), Objects.requireNonNullElse(arguments.maxResults(), USUAL_RESULTS));
        GrepReport report = new GrepReport(most, context, filesOnly, sightings);
        grep.search(regex, files, filesOnly ? 1 : most + 1, report::add);
        return report.result(Text.tooLarge(files, Entry.LARGEST_FILE), advice(arguments, files) + Text.hidden(walk));
    }

    /** Returns what may be wrong with a call that finds nothing. */
    private static String advice(Arguments arguments, List<Entry> files) {
        if (files.isEmpty() && arguments.filePattern() != null) {
            return " No file fits the glob; write it like *.py or *.{py,md}.";
        }
        return arguments.pattern().contains("\\|") && !Objects.equals(arguments.literal(), true)
                ? " For either of two texts, write | without a backslash."
                : "";
    }

    private static Regex compile(Arguments arguments) throws ToolException {
        boolean literal = Objects.equals(arguments.literal(), true);
        try {
            return new Regex(arguments.pattern(), literal, !Objects.equals(arguments.caseSensitive(), false));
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
