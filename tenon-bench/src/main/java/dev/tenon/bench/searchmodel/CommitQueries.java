package dev.tenon.bench.searchmodel;

import dev.tenon.apply.diff.LineDiff;
import dev.tenon.base.text.Truncation;
import dev.tenon.bench.edits.Clones;
import dev.tenon.search.internal.index.content.FileRole;
import dev.tenon.source.language.Language;
import dev.tenon.source.text.Lines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;

/**
 * Makes queries of a repository's history. The tree is taken at several revisions. Each later commit that changes a few
 * places gives its message as the query, and as the answer the lines that it removes or inserts between.
 */
final class CommitQueries {
    private static final int COMMITS_PER_TREE = 150;
    private static final int MAX_TREES = 9;
    private static final int MAX_QUERIES_PER_TREE = 60;
    private static final int MIN_QUERIES_PER_TREE = 8;
    private static final int MAX_FILES = 3;
    private static final int MAX_PLACES = 5;
    private static final int MIN_WORDS = 5;
    private static final int MAX_QUERY_LENGTH = 600;

    /** A shorter line cannot be recognised in an older tree. */
    private static final int MIN_LINE_LENGTH = 13;

    private static final Pattern SOURCE =
            Pattern.compile(".*\\.(?:java|kt|scala|py|go|rs|[jt]sx?|vue|c|h|cc|cpp|cs|rb|php|exs?|swift|lua|md|rst)");
    private static final Pattern CHORE = Pattern.compile(
            "(?i)\\b(?:bump|typos?|lint|format|release|version|revert|javadoc|comments?|clean ?up|refactor|tidy|chore|style|merge)\\b");
    private static final Pattern ABOUT_TESTS = Pattern.compile("(?i)\\b(?:test|spec|example|benchmark)s?\\b");
    private static final Pattern ABOUT_DOCS = Pattern.compile("(?i)\\b(?:docs?|documentation|readme|guide)\\b");
    private static final Pattern TRAILER = Pattern.compile("(?m)^(?:[A-Za-z-]+-[bB]y:|git-svn-id:|PR-URL|Refs:).*");
    private static final Pattern IMPORT = Pattern.compile("\\s*(?:import|from|use|using|#include)\\b.*");

    private final Repository git;
    private final RevWalk walk;

    private CommitQueries(Repository git, RevWalk walk) {
        this.git = git;
        this.walk = walk;
    }

    static List<QuerySet> of(Path clones, String repository, String revision, Path work) throws IOException {
        List<QuerySet> sets = new ArrayList<>();
        try (Repository git = Clones.open(clones, repository);
                RevWalk walk = new RevWalk(git)) {
            RevCommit head = walk.parseCommit(git.resolve(revision));
            for (int tree = 0; tree < MAX_TREES && head.getParentCount() > 0; tree++) {
                RevCommit base = head;
                for (int back = 0; back < COMMITS_PER_TREE && base.getParentCount() > 0; back++) {
                    base = walk.parseCommit(base.getParent(0));
                }
                List<LabelledQuery> queries = new CommitQueries(git, walk).between(base, head);
                if (queries.size() >= MIN_QUERIES_PER_TREE) {
                    sets.add(QuerySet.of(repository, git, base.name(), "", work, queries));
                }
                head = base;
            }
        }
        return sets;
    }

    private List<LabelledQuery> between(RevCommit base, RevCommit head) throws IOException {
        List<LabelledQuery> queries = new ArrayList<>();
        walk.reset();
        walk.markStart(head);
        walk.markUninteresting(base);
        for (RevCommit commit = walk.next();
                commit != null && queries.size() < MAX_QUERIES_PER_TREE;
                commit = walk.next()) {
            walk.parseBody(commit);
            String text = Truncation.start(
                    TRAILER.matcher(commit.getFullMessage()).replaceAll("").strip(), MAX_QUERY_LENGTH);
            if (commit.getParentCount() == 1
                    && !CHORE.matcher(commit.getShortMessage()).find()
                    && text.split("\\s+", -1).length >= MIN_WORDS) {
                List<LabelledQuery.Place> places = places(base, commit);
                if (!places.isEmpty() && places.size() <= MAX_PLACES) {
                    queries.add(new LabelledQuery(text, true, 1, places));
                }
            }
        }
        return queries;
    }

    /** Tests and documents count only for a commit that says that it is about them, and changes no other code. */
    private List<LabelledQuery.Place> places(RevCommit base, RevCommit commit) throws IOException {
        List<DiffEntry> changed = Clones.changes(git, walk.parseCommit(commit.getParent(0)), commit).stream()
                .filter(entry -> SOURCE.matcher(pathOf(entry)).matches())
                .toList();
        boolean hasCode = changed.stream().anyMatch(entry -> roleOf(entry) == FileRole.CODE);
        boolean ofDocs = ABOUT_DOCS.matcher(commit.getShortMessage()).find();
        FileRole wanted = ofDocs
                ? FileRole.OTHER
                : !hasCode && ABOUT_TESTS.matcher(commit.getShortMessage()).find() ? FileRole.TEST : FileRole.CODE;
        List<DiffEntry> files =
                changed.stream().filter(entry -> roleOf(entry) == wanted).toList();
        List<LabelledQuery.Place> places = new ArrayList<>();
        for (DiffEntry entry : files.size() > MAX_FILES || (ofDocs && hasCode) ? List.<DiffEntry>of() : files) {
            ObjectId old = git.resolve(base.name() + ":" + pathOf(entry));
            if (old == null || entry.getChangeType() != DiffEntry.ChangeType.MODIFY) {
                return List.of();
            }
            List<String> inTree = Lines.of(Clones.text(git, old));
            List<String> before = Lines.of(Clones.text(git, entry.getOldId().toObjectId()));
            for (LineDiff.Change change : LineDiff.between(
                    before, Lines.of(Clones.text(git, entry.getNewId().toObjectId())))) {
                int around = change.oldFrom() == change.oldTo() ? 1 : 0;
                List<Integer> lines = before
                        .subList(
                                Math.max(0, change.oldFrom() - around),
                                Math.min(before.size(), change.oldTo() + around))
                        .stream()
                        .filter(line -> line.strip().length() >= MIN_LINE_LENGTH
                                && !IMPORT.matcher(line).matches())
                        .filter(line -> inTree.contains(line) && inTree.indexOf(line) == inTree.lastIndexOf(line))
                        .map(inTree::indexOf)
                        .toList();
                if (!lines.isEmpty()) {
                    places.add(new LabelledQuery.Place(pathOf(entry), lines, 1));
                }
            }
        }
        return places;
    }

    private static String pathOf(DiffEntry entry) {
        return entry.getChangeType() == DiffEntry.ChangeType.DELETE ? entry.getOldPath() : entry.getNewPath();
    }

    private static FileRole roleOf(DiffEntry entry) {
        return FileRole.of(
                pathOf(entry), Lines.of(""), !Language.of(pathOf(entry)).isProse());
    }
}
