package dev.tenon.apply.internal.align;

import dev.tenon.apply.internal.align.measure.Likeness;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.snippet.Snippet;
import dev.tenon.apply.internal.text.Listing;
import dev.tenon.apply.internal.text.Names;
import dev.tenon.source.internal.Declaration;
import dev.tenon.source.internal.Indent;
import dev.tenon.source.internal.Layout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the blocks that a snippet shows whole, under a name or title that the file lacks. */
final class NewBlocks {
    /** Tests and routes are calls that start with their title. */
    private static final Pattern TITLE = Pattern.compile("\\s*+[\\w.]++[( ]([\"'`])(.{2,200}?)\\1(?:,.*| do)");

    private static final int CONTEXT_ROWS = 3;
    private static final int NEARBY = 100;

    private final Snippet snippet;
    private final Listing file;
    private final Likeness likeness;
    private final Instruction instruction;

    private NewBlocks(Snippet snippet, Listing file, Likeness likeness, Instruction instruction) {
        this.instruction = instruction;
        this.snippet = snippet;
        this.file = file;
        this.likeness = likeness;
    }

    /** Returns the rows of those blocks; none if the instruction says that old ones are being renamed. */
    static BitSet of(Snippet snippet, Listing file, Likeness likeness, Instruction instruction) {
        return instruction.asksForRename()
                ? new BitSet()
                : new NewBlocks(snippet, file, likeness, instruction).find(instruction.adds());
    }

    private BitSet find(boolean adding) {
        BitSet found = new BitSet();
        for (int row = 0; row < snippet.size(); row++) {
            if (file.language().isHeading(snippet.text(row)) && likeness.places(row).length == 0) {
                found.set(row, endOfSection(row));
            }
            int end = endInHunk(row);
            if (end > row
                    && likeness.places(row).length == 0
                    && hasNewName(row)
                    && !replacesAnother(row)
                    && (adding || !endsAsContext(row, end))) {
                int lead = snippet.attachedLead(row);
                boolean leadIsContext = !adding
                        && IntStream.range(lead, row).allMatch(at -> likeness.places(at).length > 0)
                        && lead < snippet.hunkOf(row).from() + CONTEXT_ROWS;
                found.set(leadIsContext ? row : lead, end + 1);
                row = end;
            }
        }
        return found;
    }

    /** Returns the next heading of the hunk; if there is none, the section may not be whole, and this is its start. */
    private int endOfSection(int heading) {
        return IntStream.range(heading + 1, snippet.hunkOf(heading).to())
                .filter(row -> file.language().isHeading(snippet.text(row)))
                .findFirst()
                .orElse(heading);
    }

    /** Returns the last row of the block that starts at a row; that row itself unless its hunk has the block whole. */
    private int endInHunk(int row) {
        Layout rows = snippet.layout();
        if (snippet.row(row).isMarker() || rows.head(row) != row || snippet.hasSigns(snippet.hunkOf(row))) {
            return row;
        }
        int hunkEnd = snippet.hunkOf(row).to();
        int end = Math.min(rows.end(row), hunkEnd - 1);
        boolean goesOn = end < rows.end(row) && Indent.width(snippet.text(hunkEnd)) > rows.indent(row);
        return !goesOn && snippet.balance(row, end + 1) == 0 ? end : row;
    }

    /** The instruction speaks of replacing a definition that starts much as this one does. */
    private boolean replacesAnother(int row) {
        return instruction.asksForRemoval()
                && !instruction.adds()
                && IntStream.range(0, file.size())
                        .filter(index -> likeness.share(row, index) > 0)
                        .anyMatch(index -> file.declarations()
                                .at(index)
                                .filter(old -> instruction.namesDifference(old.simpleName(), likeness.subject(row)))
                                .isPresent());
    }

    private boolean hasNewName(int row) {
        String name = likeness.subject(row);
        if (snippet.declarations().defines(row)) {
            return isNewOverload(row)
                    || takesNewType(row)
                    || !file.defines(
                            snippet.declarations().at(row).orElseThrow().name());
        }
        Matcher title = TITLE.matcher(snippet.text(row));
        return title.matches()
                ? !file.lines().text().contains(title.group(1) + title.group(2) + title.group(1))
                : !name.isEmpty() && !Names.occurs(name, file.lines().text());
    }

    /** An overload that is added for a type of the same hunk leaves the function for the old type alone. */
    private boolean takesNewType(int row) {
        return file.language().hasOverloads()
                && instruction.adds()
                && IntStream.range(Math.max(snippet.hunkOf(row).from(), row - NEARBY), row)
                        .mapToObj(snippet.declarations()::at)
                        .flatMap(Optional::stream)
                        .anyMatch(found -> found.kind() == Declaration.Kind.TYPE
                                && !file.defines(found.name())
                                && Names.occurs(found.name(), snippet.text(row)));
    }

    /** The hunk also shows the function of this name that the file has. */
    private boolean isNewOverload(int row) {
        Snippet.Hunk hunk = snippet.hunkOf(row);
        return file.language().hasOverloads()
                && IntStream.range(Math.max(hunk.from(), row - NEARBY), Math.min(hunk.to(), row + NEARBY))
                        .anyMatch(other -> likeness.places(other).length > 0
                                && snippet.declarations()
                                        .definitionAt(other)
                                        .filter(found -> found.kind() == Declaration.Kind.FUNCTION)
                                        .isPresent()
                                && likeness.subject(other).equals(likeness.subject(row)));
    }

    /** A block whose last rows are the context that ends its hunk is an old one under a new name. */
    private boolean endsAsContext(int first, int last) {
        int hunkEnd = snippet.hunkOf(last).to();
        int from = Math.max(first + 1, hunkEnd - CONTEXT_ROWS);
        boolean telling = from == first + 1
                || IntStream.rangeClosed(from, last).anyMatch(row -> likeness.places(row).length == 1);
        return from < last
                && telling
                && Arrays.stream(likeness.places(from))
                        .anyMatch(index -> IntStream.range(from, hunkEnd)
                                .allMatch(row -> likeness.isEqual(row, index + row - from)));
    }
}
