package dev.tenon.apply.internal.settle.reading;

import dev.tenon.source.internal.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A statement with the comments above it, from index {@code from} up to but not including {@code to}. */
public record Unit(int from, int head, int to) {
    /** Returns the outermost statements that lie wholly in a gap. */
    public static List<Unit> allIn(Gap gap, Layout lines) {
        int level = levelOf(gap, lines);
        List<Unit> units = new ArrayList<>();
        int from = -1;
        for (int index = gap.from(); index < gap.to(); index++) {
            if (lines.isCode(index)
                    && lines.indent(index) == level
                    && lines.head(index) == index
                    && !lines.isAnnotation(index)
                    && !lines.isCloser(index)
                    && lines.end(index) < gap.to()) {
                from = from < 0 ? Math.max(gap.from(), lines.lead(index)) : from;
                units.add(new Unit(from, index, lines.end(index) + 1));
                index = lines.end(index);
                from = index + 1;
            }
        }
        return units;
    }

    public static int levelOf(Gap gap, Layout lines) {
        return IntStream.range(gap.from(), gap.to())
                .filter(lines::isCode)
                .map(lines::indent)
                .min()
                .orElse(0);
    }
}
