package dev.tenon.apply.internal.lattice;

import dev.tenon.apply.internal.align.HunkChains;
import dev.tenon.apply.internal.align.LineSimilarity;
import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Declarations;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.LineRole;
import dev.tenon.source.language.Layout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proposes where a hunk may go if all its rows are new. */
final class InsertionPoints {
    private static final int MAX_COUNT = 24;

    private static final Pattern METHOD = Pattern.compile(
            "(?:async )?def \\w+\\((?:self|cls)\\b|(?:public|private|protected) (?!(?:\\w+ )*(?:class|interface|enum|record) )");

    private final MergeInput input;
    private final HunkChains chains;
    private final Snippet.Hunk hunk;
    private final IndexedFile file;
    private final Layout lines;

    /** The hunk's first row that is neither a comment nor an annotation, or else its last one. */
    private final int head;

    /**
     * A place for the hunk.
     *
     * @param index the line before which it goes
     * @param shift how many columns it moves to the right
     */
    record Slot(int index, int shift) {}

    private record Rated(Slot slot, int priority) {}

    InsertionPoints(MergeInput input, HunkChains chains) {
        this.input = input;
        this.chains = chains;
        hunk = chains.hunk();
        file = input.file();
        lines = input.lines();
        head = input.snippet().declarations().afterLead(hunk.from(), hunk.to() - 1);
    }

    List<Slot> find() {
        if (hasContext()) {
            return List.of();
        }
        List<Rated> rated = new ArrayList<>();
        for (int index = chains.from(); index <= chains.to(); index++) {
            if (startsStatement(index)) {
                rated.add(rate(index));
            }
        }
        int best = rated.stream().mapToInt(Rated::priority).max().orElse(0);
        return rated.stream()
                .filter(each -> each.priority() > best - 16)
                .sorted(Comparator.comparingInt(each -> -each.priority()))
                .limit(MAX_COUNT)
                .map(Rated::slot)
                .toList();
    }

    /** Two rare lines at an end of the hunk, or the first line of a definition, are not there by chance. */
    private boolean hasContext() {
        LineSimilarity similarity = input.similarity();
        return Stream.concat(chains.firsts().stream(), chains.lasts().stream())
                .filter(seed -> seed.equal() && (seed.row() == hunk.from() || seed.rowEnd() == hunk.to()))
                .filter(seed -> !similarity.isInNewBlock(seed.row()) && !similarity.isInNewBlock(head))
                .filter(seed -> similarity.outerRow(head) >= hunk.from()
                        || similarity.outerRow(head) < 0
                        || isInShownBlock(seed.index()))
                .anyMatch(seed -> IntStream.range(seed.row(), seed.rowEnd())
                        .anyMatch(row -> similarity.places(row).length == 1
                                && similarity.bag(row).hasWord()
                                && (seed.length() > 2
                                        || input.snippet().declarations().defines(row))));
    }

    private boolean isInShownBlock(int index) {
        for (int outer = input.similarity().outerLine(index); outer >= 0; outer = lines.parent(outer)) {
            if (input.similarity().scope(head, outer) == LineSimilarity.Scope.SAME) {
                return true;
            }
        }
        return false;
    }

    private boolean startsStatement(int index) {
        return index == 0
                || index == file.size()
                || (!lines.isInString(index)
                        && (lines.head(index) == index || lines.isCloser(index))
                        && (file.blanksBefore(index) > 0
                                || !(lines.isComment(index - 1) || lines.isAnnotation(index - 1))));
    }

    /** Of the blocks that are open before a line, takes the one that fits the hunk best. */
    private Rated rate(int index) {
        int own = input.rows().indent(head);
        boolean closes = index < file.size() && input.similarity().outerLine(index) != lines.parent(index);
        int least = index == file.size() ? 0 : lines.indent(index) + (closes ? 1 : 0);
        boolean opened =
                index == 0 || (index < file.size() && input.similarity().outerLine(index) == index - 1);
        Rated best = opened
                ? rate(index, index - 1, closes ? Math.max(own, least + 1) : least, -1)
                : new Rated(new Slot(index, 0), -16);
        for (int above = index - 1;
                !opened && above >= 0 && lines.indent(above) >= least;
                above = lines.parent(above)) {
            Rated rated = rate(index, lines.parent(above), lines.indent(lines.head(above)), lines.head(above));
            best = rated.priority() >= best.priority() ? rated : best;
        }
        return best;
    }

    private Rated rate(int index, int parent, int column, int sibling) {
        Declarations declared = file.declarations();
        LineRole role = input.snippet().declarations().role(head);
        LineRole outer = parent < 0 ? LineRole.NONE : declared.role(lines.head(parent));
        LineSimilarity.Scope scope = input.similarity().scope(head, parent);
        int next = declared.afterLead(index, file.size());
        boolean method = METHOD.matcher(input.snippet().text(head)).lookingAt();
        boolean lastOfBlock = next == file.size() || lines.indent(next) < column;
        boolean named = input.instruction().placesAfter(declared.subject(sibling))
                || input.instruction().placesBefore(declared.subject(next))
                || (index == file.size()
                        && (input.instruction().placesAtEnd()
                                || hunk.to() == input.snippet().size()));
        int shift = column - input.rows().indent(head);
        int priority = (scope == LineSimilarity.Scope.SAME || scope == LineSimilarity.Scope.SIMILAR ? 32 : 0)
                + (named ? 10 : 0)
                + ((method ? outer == LineRole.TYPE : shift == 0) ? 8 : 0)
                - (role.isDefinition() && parent >= 0 && outer != LineRole.TYPE ? 4 : 0)
                + (lastOfBlock || sibling < 0 || index == chains.from() || index == chains.to() ? 3 : 0)
                + (declared.role(sibling) != role ? 0 : declared.role(next) == role && !lastOfBlock ? 1 : 4);
        return new Rated(new Slot(index, shift), priority);
    }
}
