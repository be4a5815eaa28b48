package dev.tenon.tools.internal.look;

import dev.tenon.search.internal.FileTree;
import dev.tenon.search.internal.Glob;
import dev.tenon.search.internal.Grep;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.Sightings;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the lines that match a pattern. */
public final class GrepTool implements Tool<GrepTool.Arguments> {
    private static final int USUAL_RESULTS = 100;
    private static final int LONGEST_LINE = 400;
    private static final int MOST_CONTEXT = 50;

    private final Workspace workspace;
    private final FileTree tree;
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
            @Nullable Integer maxResults) {}

    /** A matching line, with the lines before and after it that were asked for. */
    public record Match(String path, int line, String text, List<String> before, List<String> after) {}

    /** The matches, by path and line; with {@code filesOnly}, the first of each file. */
    public record Matches(List<Match> matches) {}

    public GrepTool(Workspace workspace, FileTree tree, Sightings sightings) {
        this.workspace = workspace;
        this.tree = tree;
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
                .locate(Objects.requireNonNullElse(arguments.path(), ""))
                .path()));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException {
        Grep grep = compile(arguments);
        String folder = workspace
                .existing(Objects.requireNonNullElse(arguments.path(), ""))
                .path();
        FileTree.Walk walk = tree.files(folder);
        Predicate<String> wanted = Glob.of(Objects.requireNonNullElse(arguments.filePattern(), "*"))
                .below(folder);
        boolean filesOnly = Objects.equals(arguments.filesOnly(), true);
        int context = filesOnly ? 0 : Math.min(MOST_CONTEXT, Objects.requireNonNullElse(arguments.contextLines(), 0));
        int most = Objects.requireNonNullElse(arguments.maxResults(), USUAL_RESULTS);
        List<Match> matches = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        boolean more = false;
        for (Iterator<Grep.FileMatches> files = grep.in(
                                walk.entries().stream().filter(file -> wanted.test(file.path())))
                        .iterator();
                !more && files.hasNext(); ) {
            Grep.FileMatches file = files.next();
            List<Integer> all = filesOnly ? file.matching().subList(0, 1) : file.matching();
            List<Integer> shown = all.subList(0, Math.min(all.size(), most - matches.size()));
            more = shown.size() < all.size();
            shown.forEach(line -> matches.add(match(file, line, context)));
            text.append(shown.isEmpty() ? "" : file.path() + "\n" + (filesOnly ? "" : excerpt(file, shown, context)));
        }
        String summary = "Found " + (more ? "more than " : "")
                + (filesOnly
                        ? Text.count(matches.size(), "file", "files")
                        : Text.count(matches.size(), "match", "matches"))
                + "." + (matches.isEmpty() ? Text.hidden(walk) : "");
        text.append(more ? "[There are more; narrow the search or raise maxResults.]" : "");
        boolean cut = matches.stream().anyMatch(match -> match.text().length() >= LONGEST_LINE);
        return new ToolResult.Success(
                summary,
                matches.isEmpty() ? summary : text.toString().stripTrailing(),
                new Matches(matches),
                more || cut);
    }

    private static Grep compile(Arguments arguments) throws ToolException {
        try {
            return new Grep(
                    arguments.pattern(),
                    Objects.equals(arguments.literal(), true),
                    !Objects.equals(arguments.caseSensitive(), false));
        } catch (IllegalArgumentException e) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT,
                    "The pattern is not a regular expression: " + e.getMessage()
                            + ". To find it as it is, set literal.");
        }
    }

    private static Match match(Grep.FileMatches file, int line, int context) {
        List<String> lines = file.lines();
        return new Match(
                file.path(),
                line + 1,
                Text.shortened(lines.get(line), LONGEST_LINE),
                shortened(lines.subList(Math.max(0, line - context), line)),
                shortened(lines.subList(line + 1, Math.min(lines.size(), line + 1 + context))));
    }

    private static List<String> shortened(List<String> lines) {
        return lines.stream().map(line -> Text.shortened(line, LONGEST_LINE)).toList();
    }

    /** As in grep's own output, a colon follows the number of a match and a dash that of a line around it. */
    private String excerpt(Grep.FileMatches file, List<Integer> matching, int context) {
        StringBuilder excerpt = new StringBuilder();
        BitSet shown = new BitSet();
        matching.forEach(line ->
                shown.set(Math.max(0, line - context), Math.min(file.lines().size(), line + 1 + context)));
        shown.stream()
                .forEach(line -> excerpt.append(line + 1)
                        .append(Collections.binarySearch(matching, line) >= 0 ? ':' : '-')
                        .append(Text.shortened(file.lines().get(line), LONGEST_LINE))
                        .append('\n'));
        sightings.glimpsed(file.path(), file.lines().text(), shown);
        return excerpt.toString();
    }
}
