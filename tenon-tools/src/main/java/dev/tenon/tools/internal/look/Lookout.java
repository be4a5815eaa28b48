package dev.tenon.tools.internal.look;

import dev.tenon.search.internal.Embeddings;
import dev.tenon.search.internal.IndexFolder;
import dev.tenon.search.internal.Searcher;
import dev.tenon.search.internal.files.Catalog;
import dev.tenon.search.internal.files.FileTree;
import dev.tenon.search.internal.grep.Grep;
import dev.tenon.search.internal.grep.Ripgrep;
import dev.tenon.search.internal.index.Index;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.internal.workspace.Sightings;
import dev.tenon.tools.internal.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What the tools that look at a workspace share: one view of its files, and the indexes of them. */
public final class Lookout implements AutoCloseable {
    private final FileTree tree;
    private final Searcher searcher;
    private final Catalog catalog;
    private final Grep grep;

    /** Takes a view of a tree. Nothing is read until a tool is called. */
    public Lookout(
            FileTree tree, Path home, Optional<Path> ripgrep, Optional<Embeddings> model, Index.Progress progress) {
        this.tree = tree;
        IndexFolder folder = new IndexFolder(home.resolve("index"), tree.root());
        catalog = new Catalog(tree, folder.signals());
        grep = new Grep(tree.root(), catalog, new Ripgrep(ripgrep));
        searcher = new Searcher(catalog, new Index(folder.segments(), progress), model);
    }

    public List<Tool<?>> tools(Workspace workspace, Sightings sightings) {
        return List.of(
                new LsTool(workspace, tree, catalog),
                new FindTool(workspace, catalog),
                new GrepTool(workspace, catalog, grep, sightings),
                new SearchTool(workspace, searcher, sightings));
    }

    @Override
    public void close() {
        grep.close();
        catalog.close();
    }
}
