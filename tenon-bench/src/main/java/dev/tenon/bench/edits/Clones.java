package dev.tenon.bench.edits;

import dev.tenon.source.text.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.RepositoryCache;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.eclipse.jgit.util.FS;

/** Reads a folder of git clones that are named {@code OWNER+NAME}. */
public final class Clones {
    private static final int MAX_FILE_SIZE = 200_000;

    private Clones() {}

    public static Repository open(Path clones, String name) throws IOException {
        Path clone = clones.resolve(name.replace('/', '+'));
        Path folder = Files.isDirectory(clone.resolve("repo")) ? clone.resolve("repo") : clone;
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException(clone + " is missing. Clone " + name + " there.");
        }
        return RepositoryCache.open(RepositoryCache.FileKey.lenient(folder.toFile(), FS.DETECTED));
    }

    /** Returns a blob's text; empty if it is too large, binary or not in the repository. */
    public static String text(Repository git, ObjectId blob) throws IOException {
        if (!git.getObjectDatabase().has(blob) || git.open(blob).getSize() > MAX_FILE_SIZE) {
            return "";
        }
        return SourceText.decode(git.open(blob).getBytes())
                .map(SourceText::text)
                .orElse("");
    }

    public static List<DiffEntry> changes(Repository git, RevCommit parent, RevCommit commit) throws IOException {
        try (TreeWalk trees = new TreeWalk(git)) {
            trees.addTree(parent.getTree());
            trees.addTree(commit.getTree());
            trees.setRecursive(true);
            trees.setFilter(TreeFilter.ANY_DIFF);
            return DiffEntry.scan(trees);
        }
    }
}
