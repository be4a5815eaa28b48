package dev.tenon.tools.internal.look;

import static java.util.stream.Collectors.joining;

import dev.tenon.search.internal.FileTree;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lists a folder. */
public final class LsTool implements Tool<LsTool.Arguments> {
    private static final int MOST_ENTRIES = 500;

    private final Workspace workspace;
    private final FileTree tree;

    /** The arguments of {@code ls}. */
    public record Arguments(
            String path, @Doc("Default 1") @Nullable Integer depth) {}

    /** A {@code file}, {@code folder} or {@code link}; only a file has a size, in bytes. */
    public record Item(String path, String type, long size) {}

    /** What is in a folder, sorted by path. */
    public record Listed(List<Item> entries) {}

    public LsTool(Workspace workspace, FileTree tree) {
        this.workspace = workspace;
        this.tree = tree;
    }

    @Override
    public String name() {
        return "ls";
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
    public ToolResult run(Arguments arguments) throws ToolException, IOException {
        Workspace.Location location = workspace.existing(arguments.path());
        FileTree.Walk walk = tree.walk(location.path(), Objects.requireNonNullElse(arguments.depth(), 1));
        List<Item> items =
                walk.entries().stream().limit(MOST_ENTRIES).map(LsTool::item).toList();
        int more = walk.entries().size() - items.size();
        String summary = Text.count(walk.entries().size(), "entry", "entries") + " in " + location.shown() + "."
                + (items.isEmpty() ? Text.hidden(walk) : "");
        String text =
                items.isEmpty() ? summary : items.stream().map(LsTool::line).collect(joining("\n"));
        return new ToolResult.Success(
                summary,
                text + (more > 0 ? "\n[" + more + " more; list a subfolder, or use find.]" : ""),
                new Listed(items),
                more > 0);
    }

    private static Item item(FileTree.Entry entry) {
        BasicFileAttributes attributes = entry.attributes();
        String type = attributes.isDirectory() ? "folder" : attributes.isSymbolicLink() ? "link" : "file";
        return new Item(entry.path(), type, attributes.isRegularFile() ? attributes.size() : 0);
    }

    private static String line(Item item) {
        return item.path()
                + switch (item.type()) {
                    case "folder" -> "/";
                    case "link" -> " (link)";
                    default -> " (" + (item.size() < 1024 ? item.size() + " B" : (item.size() >> 10) + " KB") + ")";
                };
    }
}
