package dev.tenon.apply.internal.verify;

import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.LineRole;
import dev.tenon.apply.internal.words.Names;
import dev.tenon.source.language.Layout;

/**
 * Models list the definitions that they change and skip the others, often with no marker. So a whole definition between
 * two anchors goes only if the edit shows more than that, or the instruction plainly asks for it.
 */
final class SkippedDefinitions {
    private final IndexedFile file;
    private final Layout lines;
    private final Removal removal;
    private final Instruction instruction;

    SkippedDefinitions(IndexedFile file, Removal removal, Instruction instruction) {
        this.file = file;
        this.removal = removal;
        this.instruction = instruction;
        lines = file.layout();
    }

    /** Tells whether a line is part of a definition that the instruction asks to delete, or of a conflict that the edit resolves. */
    boolean isAskedToGo(int index) {
        if (file.hasConflictMarker(index, index + 1)
                || (removal.isInOnePassage()
                        && file.conflicts().stream()
                                .anyMatch(conflict -> conflict.first() < index
                                        && index < conflict.last()
                                        && file.hasConflictMarker(removal.change.oldFrom(), removal.change.oldTo())))) {
            return true;
        }
        for (int outer = file.declarations().afterLead(index, file.size() - 1);
                outer >= removal.change.oldFrom() - 1 && outer >= 0;
                outer = lines.parent(outer)) {
            if (file.declarations().at(lines.head(outer)).isPresent()
                    && lines.head(outer) >= removal.change.oldFrom()
                    && instruction.asksToDelete(file.declarations().subject(lines.head(outer)))) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether a line starts a definition or is in a docstring that goes whole, with nothing to show that this is meant. */
    boolean isMerelySkipped(int index, RewrittenLines versions) {
        if (isInRemovedDocstring(index)) {
            return !instruction.asksTo(Instruction.Action.REMOVE)
                    && !removal.isWholeFile()
                    && !changesNothingElse(removal.shown().orElseThrow());
        }
        if (!file.declarations().defines(index) || isLocal(index)) {
            return false;
        }
        String name = file.declarations().subject(index);
        if (instruction.asksToKeep(name) && !versions.hasNewDefinition()) {
            return true;
        }
        Removal.Shown shown = removal.shown().orElseThrow();
        boolean replaced = versions.hasNewDefinition() && !instruction.onlyAdds();
        return !replaced && !removal.isWholeFile() && !isCutLikeADiff(shown) && !changesNothingElse(shown);
    }

    private boolean isInRemovedDocstring(int index) {
        int head = lines.head(index);
        return file.declarations().role(head) == LineRole.DOCSTRING
                && head >= removal.change.oldFrom()
                && lines.end(head) < removal.change.oldTo()
                && removal.newLines().stream().noneMatch(line -> line.contains("\"\"\""));
    }

    private boolean isLocal(int index) {
        return file.declarations().role(file.declarations().enclosing(index)) == LineRole.FUNCTION;
    }

    /** An author who shows only the last lines of the definition above is giving context, not listing definitions. */
    private boolean isCutLikeADiff(Removal.Shown shown) {
        int above = removal.change.oldFrom() - 1;
        int level = lines.indent(file.declarations().afterLead(above + 1, file.size() - 1));
        while (above >= 0 && lines.indent(above) > level) {
            above = lines.parent(above);
        }
        if (above < 0 || !file.declarations().defines(lines.head(above))) {
            return true;
        }
        String name = file.declarations().subject(lines.head(above));
        return shown.passage().lines().subList(0, shown.start()).stream().noneMatch(row -> Names.occurs(name, row));
    }

    /** A passage that only repeats lines has no purpose but what it leaves out. */
    private boolean changesNothingElse(Removal.Shown shown) {
        return shown.passage().lines().stream().allMatch(row -> file.keyIdOf(row) >= 0);
    }
}
