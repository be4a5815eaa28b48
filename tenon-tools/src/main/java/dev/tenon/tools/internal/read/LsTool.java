package dev.tenon.tools.internal.read;

import static java.util.stream.Collectors.joining;

import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.files.FileEntry;
import dev.tenon.search.files.FileList;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lists a folder. */
public final class LsTool implements Tool<LsTool.Arguments> {
    private static final int MAX_ENTRIES = 500;

    private final Workspace workspace;
    private final FileSearch files;

    /** The arguments of {@code ls}. */
    public record Arguments(
            String path,
            @Doc(value = "Default 1", min = 1) @Nullable Integer depth) {}

    /** A file, a folder or a link; for a folder, the bytes and the number of all files under it. */
    public record Item(String path, String type, long size, int files) {}

    /** What is in a folder, sorted by path. */
    public record Listed(List<Item> entries) {}

    public LsTool(Workspace workspace, FileSearch files) {
        this.workspace = workspace;
        this.files = files;
    }

    @Override
    public String name() {
        return "ls";
    }

    @Override
    public Kind kind() {
        return Kind.SEARCH;
    }

    @Override
    public List<String> aliases() {
        return List.of("LS", "list_dir", "list_directory", "list_files");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return List.of(new Effect.Read(workspace.locate(arguments.path()).path()));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        Workspace.Location location = workspace.existing(arguments.path());
        FileList walk = files.list(location.path(), Objects.requireNonNullElse(arguments.depth(), 1));
        List<FileEntry> listed = walk.entries().stream().limit(MAX_ENTRIES).toList();
        List<Item> items = items(listed, location.path());
        int more = walk.entries().size() - items.size();
        String summary = ResultText.count(walk.entries().size(), "entry", "entries") + " in " + location.shown() + "."
                + (items.isEmpty() ? ResultText.hidden(walk) : "");
        String text =
                items.isEmpty() ? summary : items.stream().map(LsTool::line).collect(joining("\n"));
        return new ToolResult.Success(
                summary,
                text + (more > 0 ? "\n[" + more + " more; list a subfolder, or use find.]" : ""),
                new Listed(items),
                more > 0);
    }

    private List<Item> items(List<FileEntry> listed, String path) throws IOException, InterruptedException {
        Map<String, LongSummaryStatistics> folders = new HashMap<>();
        listed.stream()
                .filter(entry -> entry.kind() == FileEntry.Kind.FOLDER)
                .forEach(entry -> folders.put(entry.path(), new LongSummaryStatistics()));
        for (FileEntry file :
                folders.isEmpty() ? List.<FileEntry>of() : files.files(path).entries()) {
            for (int end = file.path().indexOf('/'); end > 0; end = file.path().indexOf('/', end + 1)) {
                Optional.ofNullable(folders.get(file.path().substring(0, end)))
                        .ifPresent(sizes -> sizes.accept(file.size()));
            }
        }
        return listed.stream()
                .map(entry -> Optional.ofNullable(folders.get(entry.path()))
                        .map(sizes -> new Item(entry.path(), "folder", sizes.getSum(), (int) sizes.getCount()))
                        .orElseGet(() -> entry.kind() == FileEntry.Kind.LINK
                                ? new Item(entry.path(), "link", 0, 0)
                                : new Item(entry.path(), "file", entry.size(), 1)))
                .toList();
    }

    private static String line(Item item) {
        return item.path()
                + switch (item.type()) {
                    case "folder" -> "/ (" + ResultText.count(item.files(), "file", "files") + ")";
                    case "link" -> " (link)";
                    default -> " (" + (item.size() < 1024 ? item.size() + " B" : (item.size() >> 10) + " KB") + ")";
                };
    }
}
