package dev.tenon.bench.searchmodel;

import dev.tenon.bench.edits.Clones;
import dev.tenon.search.engine.FileSearch;
import dev.tenon.search.files.FileEntry;
import dev.tenon.search.internal.index.Index;
import dev.tenon.search.internal.index.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.treewalk.TreeWalk;

/** Queries about one tree, with its index. */
record QuerySet(String repository, Snapshot index, List<LabelledQuery> queries) {
    /** Writes a folder of a revision into a folder of its own under another, unless it is there, and indexes it. */
    static QuerySet of(
            String repository, Repository git, String revision, String root, Path work, List<LabelledQuery> queries)
            throws IOException {
        Path folder = work.resolve((repository + "@" + revision + "+" + root).replace('/', '+'));
        Path tree = folder.resolve("tree");
        try {
            if (!Files.exists(tree)) {
                extract(git, git.resolve(revision + ":" + root), Files.createDirectories(folder.resolve("new")));
                Files.move(folder.resolve("new"), tree);
            }
            List<FileEntry> files =
                    FileSearch.list(tree.toRealPath(), path -> true, Integer.MAX_VALUE).entries().stream()
                            .filter(file -> file.kind() == FileEntry.Kind.FILE)
                            .toList();
            return new QuerySet(
                    repository, new Index(folder.resolve("index/segments"), (done, all) -> {}).of(files), queries);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    QuerySet with(List<LabelledQuery> others) {
        return new QuerySet(repository, index, others);
    }

    private static void extract(Repository git, ObjectId tree, Path folder) throws IOException {
        try (TreeWalk files = new TreeWalk(git)) {
            files.addTree(tree);
            files.setRecursive(true);
            while (files.next()) {
                String text = (files.getRawMode(0) & FileMode.TYPE_MASK) == FileMode.TYPE_FILE
                        ? Clones.text(git, files.getObjectId(0))
                        : "";
                Path file = folder.resolve(files.getPathString()).normalize();
                if (!text.isEmpty() && file.startsWith(folder)) {
                    Files.createDirectories(file.getParent());
                    Files.writeString(file, text);
                }
            }
        }
    }
}
