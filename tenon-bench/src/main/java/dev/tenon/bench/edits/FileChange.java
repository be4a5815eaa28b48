package dev.tenon.bench.edits;

import dev.tenon.source.internal.saved.SourceText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.RepositoryCache;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.AndTreeFilter;
import org.eclipse.jgit.treewalk.filter.PathSuffixFilter;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.eclipse.jgit.util.FS;

/** What one commit did to one file. */
record FileChange(String commit, String path, String before, String after) {
    /** More would let one sweeping commit, such as a new licence header, fill the sample. */
    private static final int MOST_PER_COMMIT = 2;

    private static final int LARGEST_FILE = 200_000;

    /** Returns the newest changes to files whose names end in a suffix, leaving out those to blank lines only. */
    static List<FileChange> newest(Path repository, String suffix, int count) throws IOException {
        List<FileChange> changes = new ArrayList<>();
        try (Repository git = RepositoryCache.open(RepositoryCache.FileKey.lenient(repository.toFile(), FS.DETECTED));
                RevWalk commits = new RevWalk(git)) {
            commits.markStart(commits.parseCommit(git.resolve("HEAD")));
            for (RevCommit commit = commits.next(); commit != null && changes.size() < count; commit = commits.next()) {
                if (commit.getParentCount() == 1) {
                    changes.addAll(changesOf(git, commits.parseCommit(commit.getParent(0)), commit, suffix));
                }
            }
        }
        return changes.subList(0, Math.min(count, changes.size()));
    }

    /** Returns the lines by which two texts are compared: those that are not blank, without trailing spaces. */
    static List<String> comparable(String text) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .map(String::stripTrailing)
                .toList();
    }

    private static List<FileChange> changesOf(Repository git, RevCommit parent, RevCommit commit, String suffix)
            throws IOException {
        List<FileChange> changes = new ArrayList<>();
        try (TreeWalk trees = new TreeWalk(git)) {
            trees.addTree(parent.getTree());
            trees.addTree(commit.getTree());
            trees.setRecursive(true);
            trees.setFilter(AndTreeFilter.create(TreeFilter.ANY_DIFF, PathSuffixFilter.create(suffix)));
            for (DiffEntry entry : DiffEntry.scan(trees)) {
                if (entry.getChangeType() == DiffEntry.ChangeType.MODIFY && changes.size() < MOST_PER_COMMIT) {
                    String before = text(git, entry.getOldId().toObjectId());
                    String after = text(git, entry.getNewId().toObjectId());
                    if (!before.isBlank()
                            && !after.isBlank()
                            && !comparable(before).equals(comparable(after))) {
                        changes.add(new FileChange(commit.abbreviate(8).name(), entry.getNewPath(), before, after));
                    }
                }
            }
        }
        return changes;
    }

    /** Returns a blob's text; empty if it is too large, binary or not in the repository. */
    private static String text(Repository git, ObjectId blob) throws IOException {
        if (!git.getObjectDatabase().has(blob) || git.open(blob).getSize() > LARGEST_FILE) {
            return "";
        }
        return SourceText.decode(git.open(blob).getBytes())
                .map(SourceText::text)
                .orElse("");
    }
}
