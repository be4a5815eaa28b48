package dev.tenon.app.chat.view;

import dev.tenon.app.terminal.Tty;
import dev.tenon.app.text.CodeHighlighter;
import dev.tenon.app.text.Style;
import dev.tenon.app.text.TextWrapping;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.result.ToolResults;
import java.util.ArrayList;
import java.util.List;
import org.jline.utils.AttributedString;

/** Shows the results of calls in short, and keeps the latest to be shown in full. */
final class ResultView {
    private static final int DIFF_ROWS = 40;
    private static final int OUTPUT_ROWS = 5;
    private static final int MAX_KEPT = 100;

    private final Tty tty;
    private final List<Kept> kept = new ArrayList<>();
    private int expanded;

    private record Kept(AttributedString title, ToolResult result) {}

    ResultView(Tty tty) {
        this.tty = tty;
    }

    /** With {@code previewed}, the user has seen the diff in a question. */
    List<AttributedString> add(String call, ToolResult result, boolean previewed) {
        boolean failed = result instanceof ToolResult.Failure || ToolResults.hasErrors(result);
        String outcome = result instanceof ToolResult.Success success
                ? success.summary()
                : ((ToolResult.Failure) result).message();
        AttributedString title = Style.join(failed ? Style.BAD.of("✗ ") : Style.GOOD.of("✓ "), Style.PLAIN.of(call));
        kept.add(0, new Kept(title, result));
        kept.subList(Math.min(kept.size(), MAX_KEPT), kept.size()).clear();
        expanded = 0;
        List<AttributedString> rows = new ArrayList<>(List.of(TextWrapping.cut(
                Style.join(
                        TextWrapping.cut(title, tty.width() * 2 / 3),
                        Style.DIM.of("  " + Truncation.firstLine(outcome, tty.width()))),
                tty.width())));
        Record data = result instanceof ToolResult.Success success ? success.data() : null;
        if (data instanceof ToolData.FileChanges changed && !previewed) {
            rows.addAll(TextWrapping.first(diffOf(changed), DIFF_ROWS, "; Ctrl-O shows them"));
        } else if (data instanceof ToolData.CommandResult ran) {
            long earlier = ran.output().strip().lines().count() - OUTPUT_ROWS;
            rows.addAll(
                    earlier > 0
                            ? List.of(Style.DIM.of("  … " + earlier + " earlier lines; Ctrl-O shows them"))
                            : List.of());
            rows.addAll(lastLines(ran.output()));
        }
        return rows;
    }

    /** Returns the latest result in full, and at each further call the one before. */
    List<AttributedString> expand() {
        if (kept.isEmpty()) {
            return List.of(Style.DIM.of("There is no result to expand."));
        }
        Kept one = kept.get(expanded++ % kept.size());
        Record data = one.result() instanceof ToolResult.Success success ? success.data() : null;
        List<AttributedString> rows = new ArrayList<>(List.of(one.title()));
        rows.addAll(
                data instanceof ToolData.FileChanges changed
                        ? diffOf(changed)
                        : (data instanceof ToolData.CommandResult ran
                                        ? ran.output()
                                        : one.result().text())
                                .lines()
                                .map(line -> Style.PLAIN.of("  " + line))
                                .toList());
        rows.addAll(
                expanded < kept.size() ? List.of(Style.DIM.of("Ctrl-O again shows the result before.")) : List.of());
        return rows;
    }

    List<AttributedString> lastLines(String output) {
        List<String> lines = output.strip().lines().toList();
        return lines.stream()
                .skip(Math.max(0, lines.size() - OUTPUT_ROWS))
                .map(line -> TextWrapping.cut(Style.DIM.of("  " + line), tty.width()))
                .toList();
    }

    private static List<AttributedString> diffOf(ToolData.FileChanges changed) {
        return CodeHighlighter.diff(changed.diff(), changed.paths().size() > 1);
    }
}
