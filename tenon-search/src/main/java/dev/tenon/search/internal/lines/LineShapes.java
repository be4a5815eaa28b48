package dev.tenon.search.internal.lines;

import dev.tenon.search.internal.index.Segment;
import dev.tenon.search.internal.model.FeatureTable;
import dev.tenon.search.internal.model.LineFeature;
import dev.tenon.source.text.Indent;
import dev.tenon.source.text.Lines;
import java.util.List;

/** The features of a line that have nothing to do with the query. They go by its text alone, in any language. */
final class LineShapes {
    private static final List<String> COMMENTS = List.of("//", "/*", "* ", "*/", "# ", "-- ");
    private static final List<String> IMPORTS =
            List.of("import ", "from ", "use ", "using ", "#include", "require", "package ");
    private static final List<String> CONDITIONS =
            List.of("if ", "if(", "} else", "else", "elif ", "while ", "for ", "case ", "when ", "unless ", "guard ");
    private static final int MAX_INDENT = 32;

    private LineShapes() {}

    /** Adds the lines of a chunk, from a row on. */
    static void addTo(FeatureTable<LineFeature> table, int firstRow, Lines lines, Segment.Span chunk, int to) {
        int outer = Indent.width(lines.get(Math.min(chunk.head(), to - 1)));
        boolean inDocstring = false;
        for (int line = chunk.from(), row = firstRow; line < to; line++, row++) {
            String text = lines.get(line);
            int at = Indent.length(text);
            int quotes = text.indexOf("\"\"\"", at);
            boolean isComment = inDocstring || quotes == at || startsWithAny(text, at, COMMENTS);
            inDocstring ^= quotes >= 0 && quotes == text.lastIndexOf("\"\"\"");
            table.set(LineFeature.LENGTH, row, Math.sqrt(Math.min(150, text.length() - at)));
            table.set(
                    LineFeature.INDENT, row, Math.sqrt(Math.max(0, Math.min(MAX_INDENT, Indent.width(text) - outer))));
            table.set(LineFeature.LINES_FROM_HEAD, row, 1 / Math.sqrt(1 + Math.abs(line - chunk.head())));
            table.set(LineFeature.LINES_TO_END, row, 1 / Math.sqrt(to - line));
            table.flag(LineFeature.IS_HEAD, row, line == chunk.head() && chunk.strength() > 0);
            table.flag(LineFeature.IS_ABOVE_HEAD, row, line < chunk.head());
            table.flag(LineFeature.IS_COMMENT, row, isComment);
            if (!isComment && at < text.length()) {
                table.flag(LineFeature.IS_IMPORT, row, startsWithAny(text, at, IMPORTS));
                table.flag(LineFeature.IS_CONDITION, row, startsWithAny(text, at, CONDITIONS));
                table.flag(LineFeature.IS_RETURN, row, text.startsWith("return", at));
                table.flag(LineFeature.HAS_CALL, row, text.indexOf('(', at) >= 0);
                table.flag(LineFeature.HAS_ASSIGNMENT, row, text.contains(" = ") || text.contains(" := "));
                table.flag(LineFeature.HAS_STRING, row, text.indexOf('"', at) >= 0 || text.indexOf('\'', at) >= 0);
            }
        }
    }

    private static boolean startsWithAny(String text, int at, List<String> starts) {
        for (int which = 0; which < starts.size(); which++) {
            if (text.startsWith(starts.get(which), at)) {
                return true;
            }
        }
        return false;
    }
}
