package dev.tenon.apply.internal.align.measure;

import static dev.tenon.apply.internal.align.measure.Weights.BARE_LINE;
import static dev.tenon.apply.internal.align.measure.Weights.CHANGE_WHILE_ADDING;
import static dev.tenon.apply.internal.align.measure.Weights.COMMONNESS;
import static dev.tenon.apply.internal.align.measure.Weights.EVEN_LIKENESS;
import static dev.tenon.apply.internal.align.measure.Weights.HALF_INFORMATION;
import static dev.tenon.apply.internal.align.measure.Weights.HAS_EQUAL;
import static dev.tenon.apply.internal.align.measure.Weights.LEAST_LIKE;
import static dev.tenon.apply.internal.align.measure.Weights.MOST_WHEN_CHANGED;
import static dev.tenon.apply.internal.align.measure.Weights.NOT_VERBATIM;
import static dev.tenon.apply.internal.align.measure.Weights.OTHER_NAME;
import static dev.tenon.apply.internal.align.measure.Weights.PER_LIKENESS;
import static dev.tenon.apply.internal.align.measure.Weights.RARE_LINE;
import static dev.tenon.apply.internal.align.measure.Weights.SAME_NAME;
import static dev.tenon.apply.internal.align.measure.Weights.SAME_START;
import static dev.tenon.apply.internal.align.measure.Weights.SIBLING;

import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Declarations;
import dev.tenon.apply.internal.text.Imports;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Vocabulary;
import dev.tenon.source.internal.Declaration;
import dev.tenon.source.internal.Indent;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Scores one row against one line, whatever the other rows are anchored at. */
public final class Likeness {
    /** A row must be this much more like a line than like its neighbours to be no sibling at all. */
    private static final double CLEAR_OF_NEIGHBOURS = 0.25;

    /** A comment and code are one line only if it was commented out or in, which changes little. */
    private static final double COMMENTED_OUT = 0.8;

    private static final Pattern SUBJECT =
            Pattern.compile("[\\s-]*+((?:case )?+[\\w$.\\[\\]\"'@/>*-]++) *+(?::(?!:)|:?=(?![=>])|\\?:)");

    /** The first branch of a condition reads like this once a new one is put before it. */
    private static final Pattern LATER_BRANCH = Pattern.compile("\\s*+(?:\\} *+)?+(?:else ?|els?)if\\b");

    private static final int SHORTEST_START = 10;
    private static final int NEARBY = 12;

    private final Snippet snippet;
    private final Listing file;
    private final Instruction instruction;
    private final boolean adding;
    private final Vocabulary vocabulary;
    private final Vocabulary.Bag[] bags;
    private final int[] keyIds;

    /** The rare lines that some row equals. */
    private final BitSet repeated = new BitSet();

    private final BitSet laterBranches = new BitSet();
    private final String[] rowSubjects;
    private final String[] lineSubjects;

    public Likeness(Snippet snippet, Listing file, Instruction instruction) {
        this.snippet = snippet;
        this.file = file;
        this.instruction = instruction;
        adding = instruction.adds();
        vocabulary = file.vocabulary();
        Renames renames = new Renames(instruction, file);
        bags = snippet.rows().stream()
                .map(row -> vocabulary.bagOf(instruction.asksForRename() ? renames.undo(row.text()) : row.text()))
                .toArray(Vocabulary.Bag[]::new);
        keyIds = new int[snippet.size()];
        for (int row = 0; row < keyIds.length; row++) {
            int keyId = file.keyIdOf(snippet.text(row));
            keyIds[row] = !snippet.row(row).canMatch()
                    ? -1
                    : keyId >= 0 ? keyId : file.keyIdOf(renames.undo(snippet.text(row)));
            Matcher branch = LATER_BRANCH.matcher(snippet.text(row));
            if (keyIds[row] < 0 && snippet.row(row).canMatch() && branch.lookingAt()) {
                laterBranches.set(row);
                keyIds[row] = file.keyIdOf("if" + snippet.text(row).substring(branch.end()));
            }
        }
        IntStream.range(0, keyIds.length)
                .mapToObj(this::places)
                .filter(places -> places.length == 1)
                .forEach(places -> repeated.set(places[0]));
        rowSubjects = new String[snippet.size()];
        lineSubjects = new String[file.size()];
    }

    /** Returns the indexes of the lines that equal a row, spacing aside. */
    public int[] places(int row) {
        return file.places(keyIds[row]);
    }

    public boolean isEqual(int row, int index) {
        return row >= 0 && row < keyIds.length && index >= 0 && index < file.size() && keyIds[row] == file.keyId(index);
    }

    /** Tells whether a row is the {@code if} of a line turned into an {@code else if}. */
    public boolean isLaterBranch(int row, int index) {
        return laterBranches.get(row) && isEqual(row, index);
    }

    /** Returns the share of words that a row and a line have in common, from 0 to 1. */
    public double share(int row, int index) {
        return vocabulary.mayShareWord(bags[row], index) ? vocabulary.likeness(bags[row], index) : 0;
    }

    /** Returns how much speaks for a row being a line, changed or not. */
    public double score(int row, int index) {
        double information = bags[row].information();
        double rarity = 1 / (1 + COMMONNESS * Math.log(file.places(file.keyId(index)).length));
        double ifEqual = BARE_LINE + RARE_LINE * rarity * information / (information + HALF_INFORMATION);
        if (file.layout().isInString(index)
                && snippet.declarations().defines(row)
                && snippet.layout().indent(row) != file.layout().indent(index)) {
            // An example in a docstring is not the definition itself.
            return OTHER_NAME;
        }
        if (isEqual(row, index)) {
            return ifEqual + (snippet.text(row).strip().equals(file.text(index).strip()) ? 0 : NOT_VERBATIM);
        }
        if (places(row).length == 1 && (snippet.declarations().defines(row) || laterBranches.get(row))) {
            return 2 * LEAST_LIKE;
        }
        double share = vocabulary.likeness(bags[row], index);
        if (differsInKind(row, index) && share < COMMENTED_OUT) {
            return OTHER_NAME;
        }
        double byName = byName(row, index);
        double score = PER_LIKENESS * (share - EVEN_LIKENESS)
                + byName
                + (byName > 0 ? 0 : asSibling(row, index, share) + (adding ? CHANGE_WHILE_ADDING : 0));
        return Math.max(LEAST_LIKE, Math.min(score, ifEqual * MOST_WHEN_CHANGED))
                + (repeated.get(index) ? HAS_EQUAL : 0)
                + (places(row).length == 1
                                && !(hasSameSubject(row, index)
                                        && snippet.declarations().defines(row))
                        ? HAS_EQUAL
                        : 0);
    }

    /** Tells whether a row declares or assigns the name that a line does. */
    public boolean hasSameSubject(int row, int index) {
        String subject = subject(row);
        return !subject.isEmpty() && file.text(index).contains(subject) && subject.equals(lineSubject(index));
    }

    /** Tells whether a row and a line declare one name, which their scope can have only once. */
    public boolean isSameDefinition(int row, int index) {
        if (!hasSameSubject(row, index)) {
            return false;
        }
        if (snippet.declarations().defines(row) || file.declarations().defines(index)) {
            return snippet.declarations().at(row).isPresent()
                    && file.declarations().at(index).isPresent();
        }
        String all = file.lines().text();
        String label = subject(row) + ":";
        return !isEqual(row, index)
                && subject(row).startsWith("case ")
                && all.indexOf(label, all.indexOf(label) + 1) < 0;
    }

    /** Tells whether a row next to a line would say the same thing twice: the line, its key or its declaration. */
    public boolean wouldDouble(int row, int index) {
        boolean inRange = row >= 0
                && row < snippet.size()
                && index >= 0
                && index < file.size()
                && snippet.row(row).canMatch();
        return isEqual(row, index)
                || (inRange
                        && hasSameSubject(row, index)
                        && (snippet.declarations().at(row).isPresent()
                                || snippet.text(row).strip().startsWith(subject(row) + ":")));
    }

    /** Returns the name that a row declares, assigns or has as its key; empty if there is none. */
    public String subject(int row) {
        if (rowSubjects[row] == null) {
            rowSubjects[row] = subjectOf(snippet.declarations(), row, snippet.text(row));
        }
        return rowSubjects[row];
    }

    /** Taken by itself, a row from the middle of a block comment looks like code. */
    private boolean differsInKind(int row, int index) {
        String line = file.text(index);
        boolean looksLikeCode = Character.isLetterOrDigit(line.charAt(Indent.length(line)));
        return snippet.layout().isComment(row) != (file.layout().isComment(index) && !looksLikeCode)
                && !file.layout().isInString(index);
    }

    private double asSibling(int row, int index, double share) {
        int above = index > 0 ? file.layout().head(index - 1) : index;
        int below = file.layout().end(index) + 1;
        double rival = 0;
        for (int other : new int[] {above, above - 1, above - 2, below, below + 1, below + 2}) {
            if (other >= 0
                    && other < file.size()
                    && file.keyId(other) != file.keyId(index)
                    && !isChangedAlongside(row, index, other)) {
                rival = Math.max(rival, share(row, other));
            }
        }
        return rival < CLEAR_OF_NEIGHBOURS
                ? 0
                : SIBLING * Math.min(1, Math.max(0, 1 - (share - rival) / CLEAR_OF_NEIGHBOURS));
    }

    /** When several entries of a list change together, each neighbour has a row of its own. */
    private boolean isChangedAlongside(int row, int index, int other) {
        int its = row + other - index;
        return its >= 0
                && its < snippet.size()
                && snippet.markers(Math.min(row, its), Math.max(row, its) + 1) == 0
                && keyIds[its] < 0
                && share(its, other) > share(row, other);
    }

    /** A row that starts as only this line hereabouts does, and for much of its length, is more probably it than a second such. */
    private boolean startsLikeOnly(int row, int index) {
        String text = snippet.text(row).strip();
        String line = file.text(index).strip();
        int common = 0;
        while (common < Math.min(text.length(), line.length()) && text.charAt(common) == line.charAt(common)) {
            common++;
        }
        while (common > 0
                && Character.isJavaIdentifierPart(line.charAt(common - 1))
                && (isWordAt(line, common) || isWordAt(text, common))) {
            common--;
        }
        String start = line.substring(0, common);
        return common >= SHORTEST_START
                && (2 * common >= line.length() || start.endsWith("("))
                && !start.endsWith(".")
                && IntStream.range(Math.max(0, index - NEARBY), Math.min(file.size(), index + NEARBY))
                        .noneMatch(other ->
                                other != index && file.text(other).startsWith(start, Indent.length(file.text(other))));
    }

    private static boolean isWordAt(String text, int at) {
        return at < text.length() && Character.isJavaIdentifierPart(text.charAt(at));
    }

    private double byName(int row, int index) {
        String subject = subject(row);
        String old = lineSubject(index);
        if (subject.isEmpty() || old.isEmpty()) {
            return snippet.declarations().defines(row) || file.declarations().defines(index)
                    ? OTHER_NAME
                    : startsLikeOnly(row, index) ? SAME_START : 0;
        }
        if (subject.equals(old)) {
            return isOnlyOneAbout(index) || file.declarations().defines(index) ? SAME_NAME : 0;
        }
        boolean givenUp = instruction.namesDifference(old, subject)
                && (instruction.asksForRename() || instruction.asksForRemoval());
        return givenUp ? SAME_NAME / 2 : OTHER_NAME;
    }

    /** A name that is assigned again and again in a block does not tell its lines apart. */
    private boolean isOnlyOneAbout(int index) {
        String subject = lineSubject(index);
        return IntStream.range(Math.max(0, index - NEARBY), Math.min(file.size(), index + NEARBY))
                .noneMatch(other -> other != index
                        && file.layout().parent(other) == file.layout().parent(index)
                        && file.text(other).contains(subject)
                        && subject.equals(lineSubject(other)));
    }

    private String lineSubject(int index) {
        if (lineSubjects[index] == null) {
            lineSubjects[index] = subjectOf(file.declarations(), index, file.text(index));
        }
        return lineSubjects[index];
    }

    private static String subjectOf(Declarations declarations, int line, String text) {
        String module = Imports.moduleOf(text);
        return !module.isEmpty()
                ? module
                : declarations.at(line).map(Declaration::simpleName).orElseGet(() -> {
                    Matcher subject = SUBJECT.matcher(text);
                    return subject.lookingAt() ? subject.group(1) : "";
                });
    }
}
