package dev.tenon.bench.edits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;

/**
 * One line of {@code repositories.tsv}: a public repository at a revision, and what its history is used for.
 *
 * @param endings those of the files whose changes are taken
 * @param count how many of the newest changes are taken
 */
public record Corpus(Use use, String name, String revision, List<String> endings, int count) {
    /** More would let one sweeping commit, such as a new licence header, fill the sample. */
    private static final int MAX_PER_COMMIT = 2;

    /** No repository has two uses. */
    public enum Use {
        TRAINING,
        CALIBRATION,
        TEST
    }

    public static List<Corpus> listed(Use use) throws IOException {
        try (InputStream list = requireNonNull(Corpus.class.getResourceAsStream("repositories.tsv"))) {
            return new String(list.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split("\t", -1))
                    .map(fields -> new Corpus(
                            Use.valueOf(fields[0].toUpperCase(Locale.ROOT)),
                            fields[1],
                            fields[2],
                            List.of(fields[3].split(" ", -1)),
                            Integer.parseInt(fields[4])))
                    .filter(corpus -> corpus.use() == use)
                    .toList();
        }
    }

    /** Reads the changes from a folder of clones named {@code OWNER+NAME}, leaving out those to blank lines only. */
    public List<FileChange> changes(Path clones) {
        List<FileChange> changes = new ArrayList<>();
        try (Repository git = Clones.open(clones, name);
                RevWalk commits = new RevWalk(git)) {
            commits.markStart(commits.parseCommit(git.resolve(revision)));
            for (RevCommit commit = commits.next(); commit != null && changes.size() < count; commit = commits.next()) {
                if (commit.getParentCount() == 1) {
                    changes.addAll(changesOf(git, commits.parseCommit(commit.getParent(0)), commit));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return changes.subList(0, Math.min(count, changes.size()));
    }

    /** Reads what one commit did to one file. */
    FileChange change(Path clones, String commit, String path) {
        try (Repository git = Clones.open(clones, name)) {
            return new FileChange(
                    name + "@" + commit,
                    "",
                    path,
                    Clones.text(git, git.resolve(commit + "^:" + path)),
                    Clones.text(git, git.resolve(commit + ":" + path)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<FileChange> changesOf(Repository git, RevCommit parent, RevCommit commit) throws IOException {
        List<FileChange> changes = new ArrayList<>();
        for (DiffEntry entry : Clones.changes(git, parent, commit)) {
            String path = entry.getNewPath();
            if (entry.getChangeType() == DiffEntry.ChangeType.MODIFY
                    && changes.size() < MAX_PER_COMMIT
                    && endings.stream().anyMatch(ending -> path.endsWith("." + ending))) {
                String before = Clones.text(git, entry.getOldId().toObjectId());
                String after = Clones.text(git, entry.getNewId().toObjectId());
                if (!before.isBlank()
                        && !after.isBlank()
                        && !FileChange.comparable(before).equals(FileChange.comparable(after))) {
                    String id = name + "@" + commit.abbreviate(8).name();
                    changes.add(new FileChange(id, commit.getShortMessage(), path, before, after));
                }
            }
        }
        return changes;
    }
}
