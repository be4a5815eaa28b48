package dev.tenon.apply.internal.rank;

import dev.tenon.apply.internal.align.MergeInput;
import dev.tenon.apply.internal.snippet.Instruction;
import dev.tenon.apply.internal.text.IndexedFile;
import dev.tenon.apply.internal.text.Pairs;
import dev.tenon.apply.internal.words.Bag;
import dev.tenon.source.language.Declaration;
import dev.tenon.source.language.Layout;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The features of lines that a snippet does not show, and that may go or stay. */
final class RangeFeatures {
    private static final int MAX_STATEMENTS = 12;
    private static final int MAX_LINES_READ = 60;

    private final MergeInput input;
    private final IndexedFile file;
    private final Layout lines;
    private final Bag instructionWords;
    private final Set<String> namesInRows = new HashSet<>();
    private final Map<Long, Summary> summaries = new HashMap<>();

    /** What the outermost statements of a range declare, and what the edit says of those names. */
    private static final class Summary {
        int definitions;
        int firstDefinition;
        int replaced;
        int linesInDefinitions;
        int redeclared;
        int usedInRows;
        int usedInFile;
        int askedToGo;
        int hintedAt;
        int askedToStay;
        int named;
        int comments;
        int shown;
        int shallowest = Integer.MAX_VALUE;
        boolean whole = true;
    }

    RangeFeatures(MergeInput input) {
        this.input = input;
        file = input.file();
        lines = input.lines();
        instructionWords = file.vocabulary().bagOf(input.instruction().text());
        IntStream.range(0, input.snippet().size())
                .mapToObj(input.snippet().declarations()::subject)
                .forEach(namesInRows::add);
    }

    void describe(int from, int to, Features out) {
        boolean any = from < to;
        Summary summary = summaries.computeIfAbsent(any ? Pairs.key(from, to) : 0, key -> summarise(from, to));
        double read = Math.min(to - from, MAX_LINES_READ);
        out.category("role of the first line", file.declarations().role(any ? from : -1));
        out.category("role of the last line", file.declarations().role(any ? to - 1 : -1));
        out.difference("balance of the lines", file.balance(from, to));
        out.flag("lines are whole statements", summary.whole);
        out.difference("lines leave their first one's block", any, any ? lines.indent(from) - summary.shallowest : 0);
        out.share("share of comments", any ? summary.comments / read : -1);
        out.share("share of lines shown elsewhere", any ? summary.shown / read : -1);
        out.share("share in whole definitions", any ? (double) summary.linesInDefinitions / (to - from) : -1);
        out.count("definitions", summary.definitions);
        out.flag(
                "definition before them is shown from its start",
                summary.definitions > 0 && followsShownDefinition(summary.firstDefinition));
        out.count("names that are asked to go or be replaced", summary.askedToGo + summary.hintedAt + summary.replaced);
        out.count("names that rows declare", summary.redeclared);
        out.count("names that rows use", summary.usedInRows);
        out.count("names that other lines use", summary.usedInFile);
        out.count("names asked to go", summary.askedToGo);
        out.count("names hinted to go", summary.hintedAt);
        out.count("names asked to stay", summary.askedToStay);
        out.count("names in the instruction", summary.named);
        Bag words = input.similarity().lines(any ? from : 0, any ? to : 0);
        out.share("words of the lines in the instruction", words.shareIn(instructionWords));
        out.share(
                "words of the lines in the edit",
                words.shareIn(input.similarity().rows(0, input.snippet().size())));
    }

    /** An author who lists definitions skips some, while one who gives a few lines of context means to remove them. */
    private boolean followsShownDefinition(int head) {
        int above = lines.lead(head) - 1;
        while (above >= 0 && lines.indent(above) > lines.indent(head)) {
            above = lines.parent(above);
        }
        return above >= 0
                && file.declarations().defines(lines.head(above))
                && namesInRows.contains(file.declarations().subject(lines.head(above)));
    }

    private Summary summarise(int from, int to) {
        Summary summary = new Summary();
        for (int index = from; index < Math.min(to, from + MAX_LINES_READ); index++) {
            summary.comments += lines.isComment(index) ? 1 : 0;
            summary.shown += input.similarity().isShown(index) ? 1 : 0;
        }
        int statements = 0;
        for (int index = from; index < to; index = Math.max(index, lines.end(index)) + 1) {
            summary.shallowest = Math.min(summary.shallowest, lines.indent(index));
            summary.whole &= lines.head(index) == index && lines.end(index) < to;
            if (lines.isCode(index) && statements++ < MAX_STATEMENTS) {
                file.declarations().at(index).ifPresent(declared -> add(declared, from, to, summary));
                if (file.declarations().defines(index) && lines.end(index) < to) {
                    summary.firstDefinition = summary.linesInDefinitions == 0 ? index : summary.firstDefinition;
                    summary.linesInDefinitions += lines.end(index) + 1 - Math.max(from, lines.lead(index));
                }
            }
        }
        return summary;
    }

    private void add(Declaration declared, int from, int to, Summary summary) {
        String name = declared.simpleName();
        Instruction instruction = input.instruction();
        int[] uses = file.linesWith(name);
        boolean redeclared = namesInRows.contains(name);
        summary.definitions += declared.isDefinition() ? 1 : 0;
        summary.redeclared += redeclared ? 1 : 0;
        summary.usedInRows += !redeclared && input.snippet().rowsWith(name).length > 0 ? 1 : 0;
        summary.usedInFile += !redeclared && uses.length > 0 && (uses[0] < from || uses[uses.length - 1] >= to) ? 1 : 0;
        summary.askedToGo += instruction.asksToDelete(name) ? 1 : 0;
        summary.hintedAt += instruction.hintsAtRemovalOf(name) ? 1 : 0;
        summary.askedToStay += instruction.asksToKeep(name) ? 1 : 0;
        summary.replaced +=
                instruction.names(name) && !instruction.onlyAdds() && !instruction.asksToKeep(name) && !redeclared
                        ? 1
                        : 0;
        summary.named += instruction.names(name) ? 1 : 0;
    }
}
