package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Row;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.Pairs;
import dev.tenon.apply.internal.words.Bag;
import dev.tenon.apply.internal.words.Vocabulary;
import dev.tenon.source.language.Layout;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Compares rows with lines, whatever the other rows are anchored at. */
public final class LineSimilarity {
    /** A word on more lines than this does not help to find a changed line. */
    private static final int COMMONEST_WORD = 400;

    private static final int MAX_SIMILAR = 5;
    private static final double MIN_SIMILAR = 0.3;

    /** Of a longer range, only so many lines are read for its words. */
    private static final int MAX_RANGE_LENGTH = 60;

    private final Snippet snippet;
    private final IndexedFile file;
    private final Bag[] bags;
    private final int[] keyIds;
    private final BitSet shownKeys = new BitSet();
    private final Map<Integer, List<Integer>> similar = new HashMap<>();
    private final Map<Long, Bag> rowRanges = new HashMap<>();
    private final Map<Long, Bag> lineRanges = new HashMap<>();

    /** Neighbouring edges compare the same rows and lines. A later pair takes the slot of an earlier one. */
    private final long[] recentPairs = new long[1 << 12];

    private final double[] recentShares = new double[recentPairs.length];

    /** How a row relates to a line. */
    public enum Relation {
        /** One of the two does not exist. */
        NONE,
        EQUAL,
        /** Both declare or assign one name. */
        SAME_NAME,
        OTHER_NAME,
        ONE_NAMED,
        UNNAMED
    }

    /** How the block that the snippet shows around a row relates to a block of the file. */
    public enum Scope {
        NOT_SHOWN,
        SAME,
        /** The first line of the block was changed. */
        SIMILAR,
        /** The file has the snippet's block somewhere else. */
        OTHER,
        NEW
    }

    LineSimilarity(Snippet snippet, IndexedFile file, Instruction instruction) {
        this.snippet = snippet;
        this.file = file;
        Renames renames = new Renames(instruction, file);
        bags = new Bag[snippet.size()];
        keyIds = new int[snippet.size()];
        for (int row = 0; row < keyIds.length; row++) {
            String text = snippet.text(row);
            int keyId = file.keyIdOf(text);
            String former = keyId < 0 ? renames.undo(text) : text;
            keyId = former.equals(text) ? keyId : file.keyIdOf(former);
            keyIds[row] = snippet.row(row).canMatch() ? keyId : -1;
            bags[row] = file.vocabulary().bagOf(former);
            if (keyId >= 0 && snippet.row(row).kind() != Row.Kind.REMOVED) {
                shownKeys.set(keyId);
            }
        }
    }

    /** Returns the indexes of the lines that equal a row, spacing and a rename in the instruction aside. */
    public int[] places(int row) {
        return file.places(keyIds[row]);
    }

    public boolean isEqual(int row, int index) {
        return exist(row, index) && keyIds[row] == file.keyId(index);
    }

    /** Tells whether some row equals a line. */
    public boolean isShown(int index) {
        return shownKeys.get(file.keyId(index));
    }

    public Bag bag(int row) {
        return bags[row];
    }

    /** Returns the words of some rows. */
    public Bag rows(int from, int to) {
        return rowRanges.computeIfAbsent(
                Pairs.key(from, to),
                key -> file.vocabulary().union(this::bag, from, Math.min(to, from + 4 * MAX_RANGE_LENGTH)));
    }

    /** Returns the words of some lines. */
    public Bag lines(int from, int to) {
        Vocabulary words = file.vocabulary();
        return lineRanges.computeIfAbsent(
                Pairs.key(from, to), key -> words.union(words::bag, from, Math.min(to, from + MAX_RANGE_LENGTH)));
    }

    /** Returns the share of words that a row and a line have in common, from 0 to 1; -1 if one does not exist. */
    public double of(int row, int index) {
        if (!exist(row, index)) {
            return -1;
        }
        long pair = Pairs.key(row + 1, index);
        int slot = (index + row * 0x9E3779B9) & (recentPairs.length - 1);
        if (recentPairs[slot] != pair) {
            recentPairs[slot] = pair;
            recentShares[slot] = isEqual(row, index)
                    ? 1
                    : bags[row].similarity(file.vocabulary().bag(index));
        }
        return recentShares[slot];
    }

    /** Returns the similarity, raised for the same name and lowered for another. */
    public double resemblance(int row, int index) {
        double share = of(row, index);
        if (share <= 0) {
            return 0;
        }
        return switch (relation(row, index)) {
            case SAME_NAME -> 0.5 + share / 2;
            case OTHER_NAME -> 0.8 * share;
            default -> share;
        };
    }

    public Relation relation(int row, int index) {
        if (!exist(row, index) || isEqual(row, index)) {
            return exist(row, index) ? Relation.EQUAL : Relation.NONE;
        }
        String name = snippet.declarations().subject(row);
        String old = file.declarations().subject(index);
        if (name.isEmpty() || old.isEmpty()) {
            return name.equals(old) ? Relation.UNNAMED : Relation.ONE_NAMED;
        }
        return name.equals(old) ? Relation.SAME_NAME : Relation.OTHER_NAME;
    }

    /** Returns the few lines of the whole file that resemble a row most without being equal to it, best first. */
    public List<Integer> mostSimilar(int row) {
        return similar.computeIfAbsent(
                row,
                key -> mostSimilar(
                        row, file.vocabulary().linesSharingWord(bags[row], COMMONEST_WORD).stream(), MAX_SIMILAR));
    }

    /** Returns those of some lines that resemble a row most without being equal to it, best first. */
    public List<Integer> mostSimilar(int row, IntStream indexes, int most) {
        record Scored(int index, double value) {}
        String name = snippet.declarations().subject(row);
        return indexes.filter(index -> !isEqual(row, index)
                        && (of(row, index) >= MIN_SIMILAR
                                || (!name.isEmpty() && file.text(index).contains(name))))
                .mapToObj(index -> new Scored(index, resemblance(row, index)))
                .filter(scored -> scored.value() >= 0.8 * MIN_SIMILAR)
                .sorted(Comparator.comparingDouble(scored -> -scored.value()))
                .limit(most)
                .map(Scored::index)
                .toList();
    }

    /** Returns the row that opens the block which a row is in or closes; -1 if the snippet does not show it. */
    public int outerRow(int row) {
        return outer(snippet.layout(), row);
    }

    /** Returns the line that opens the block which a line is in or closes; -1 at the top level. */
    public int outerLine(int index) {
        return outer(file.layout(), index);
    }

    /** Compares the block around a row with the block that a line opens, or with the top level for -1. */
    public Scope scope(int row, int outerLine) {
        int outer = outerRow(row);
        if (outer < 0) {
            return Scope.NOT_SHOWN;
        }
        int head = snippet.layout().head(outer);
        int headLine = outerLine < 0 ? -1 : file.layout().head(outerLine);
        if (isEqual(head, headLine) || (isEqual(outer, outerLine) && bags[outer].hasWord())) {
            return Scope.SAME;
        }
        if (places(head).length > 0) {
            return Scope.OTHER;
        }
        return resemblance(head, headLine) >= 0.5 ? Scope.SIMILAR : Scope.NEW;
    }

    /**
     * Returns the line of the type that a row is directly in, if the hunk before it ends on that type's first line, which
     * can then have no purpose but to say where; else -1.
     */
    public int typeShownAbove(int row) {
        int opener = outerRow(row);
        if (opener < 0 || opener > row - 2 || snippet.markers(opener + 1, row) < row - opener - 1) {
            return -1;
        }
        int[] places = places(snippet.layout().head(opener));
        return places.length == 1 && file.opensType(places[0]) ? places[0] : -1;
    }

    /** Tells whether a row is in a block that its hunk opens, under a name or title that the file lacks. */
    public boolean isInNewBlock(int row) {
        int from = snippet.hunkOf(row).from();
        for (int at = row; at >= from; at = outerRow(at)) {
            String name = snippet.declarations().subject(at);
            if (snippet.layout().end(at) > at
                    && keyIds[at] < 0
                    && !name.isEmpty()
                    && file.linesDeclaring(name).length == 0) {
                return true;
            }
        }
        return false;
    }

    private static int outer(Layout layout, int line) {
        return layout.opener(line) >= 0
                ? layout.opener(line)
                : layout.head(line) != line ? layout.head(line) : layout.parent(line);
    }

    private boolean exist(int row, int index) {
        return row >= 0
                && row < keyIds.length
                && index >= 0
                && index < file.size()
                && !snippet.row(row).isMarker();
    }
}
