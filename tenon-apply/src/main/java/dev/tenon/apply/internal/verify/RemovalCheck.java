package dev.tenon.apply.internal.verify;

import dev.tenon.apply.diff.LineDiff;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.IndexedFile;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Checks that no line of a file goes without evidence. It knows only the file, the edit and the result, so it judges
 * every format and a model's answer alike. A line may go if a patch or a minus sign names it, if a new line is
 * recognisably its new version, or if the edit shows the lines on both sides of it with no placeholder between them. A
 * whole definition that the edit merely skips needs more: see {@link SkippedDefinitions}.
 */
public final class RemovalCheck {
    private final IndexedFile file;
    private final EditLines edit;
    private final Instruction instruction;

    public RemovalCheck(IndexedFile file, EditLines edit, Instruction instruction) {
        this.file = file;
        this.edit = edit;
        this.instruction = instruction;
    }

    /** Returns the index of the first line that a text lacks without evidence. */
    public OptionalInt unsupported(List<String> text) {
        KeyedLines original = KeyedLines.of(file);
        KeyedLines result = KeyedLines.of(text);
        ExplicitRemovals named = new ExplicitRemovals(original, edit);
        for (LineDiff.Change change : LineDiff.between(original.keys(), result.keys())) {
            int[] lost = IntStream.range(change.oldFrom(), change.oldTo())
                    .filter(index -> {
                        String key = original.keys().get(index);
                        return result.count(key) < original.count(key)
                                && KeyedLines.hasWord(key)
                                && !named.take(file.text(index));
                    })
                    .toArray();
            if (lost.length > 0 && !named.elides(change)) {
                OptionalInt first = unsupported(new Removal(file, original, result, edit, instruction, change), lost);
                if (first.isPresent()) {
                    return first;
                }
            }
        }
        return OptionalInt.empty();
    }

    private OptionalInt unsupported(Removal removal, int[] lost) {
        RewrittenLines versions = new RewrittenLines(file, removal, instruction);
        SkippedDefinitions definitions = new SkippedDefinitions(file, removal, instruction);
        int[] unexplained = Arrays.stream(lost)
                .filter(index -> !versions.has(index) && !definitions.isAskedToGo(index) && !removal.isMoved(index))
                .toArray();
        if (unexplained.length == 0) {
            return OptionalInt.empty();
        }
        // An edit that is said only to add, and yet shrinks the code, has more likely left out a marker.
        boolean shrinks = instruction.onlyAdds()
                && !removal.isWholeFile()
                && Arrays.stream(unexplained).filter(file.layout()::isCode).count()
                        > removal.newLines().size();
        if (edit.isPatch() || shrinks || versions.leavesOnlyAComment()) {
            return OptionalInt.of(unexplained[0]);
        }
        boolean above = removal.showsLineAbove();
        boolean below = removal.showsLineBelow();
        return Arrays.stream(unexplained)
                .filter(index -> !((above || versions.hasOneAbove(index))
                                && (below || versions.hasOneBelow(index) || removal.rewritesBlockOf(index))
                                && removal.isInOnePassage())
                        || definitions.isMerelySkipped(index, versions))
                .findFirst();
    }
}
