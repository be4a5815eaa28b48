package dev.tenon.app.chat.view;

import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.app.output.ProgressPrinter;
import dev.tenon.app.terminal.Tty;
import dev.tenon.app.text.CodeHighlighter;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.app.text.DiffHunks;
import dev.tenon.app.text.MarkdownStream;
import dev.tenon.app.text.Style;
import dev.tenon.app.text.TextWrapping;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.permission.PermissionRequest;
import dev.tenon.tools.result.JobState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jline.utils.AttributedString;

/** Shows an agent's events: what is final in the scrollback, and what is under way in the rows below. */
public final class EventView {
    private static final String SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";

    private final Tty tty;
    private final ResultView results;
    private final Function<Event.Called, String> titles;
    private final MarkdownStream answer = new MarkdownStream();
    private final Map<String, String> running = new LinkedHashMap<>();

    private final Map<String, String> arguments = new HashMap<>();

    /** The calls whose diff the user has seen in a question. */
    private final Set<String> previewed = new HashSet<>();

    private String thought = "";
    private long began;

    /** What the last rows were; a blank line parts one kind from another. */
    private Block block = Block.NONE;

    private enum Block {
        NONE,
        WORDS,
        CALLS
    }

    public EventView(Tty tty, Function<Event.Called, String> titles) {
        this.tty = tty;
        results = new ResultView(tty);
        this.titles = titles;
    }

    public void begin() {
        began = System.nanoTime();
        block = Block.NONE;
        running.clear();
        arguments.clear();
    }

    public void show(Event event) {
        if (event instanceof Event.Text text) {
            print(Block.WORDS, answer.add(text.text(), tty.width()));
            thought = "";
            return;
        }
        if (event instanceof Event.Reasoning reasoning) {
            String all = thought + reasoning.text();
            thought = all.substring(all.stripTrailing().lastIndexOf('\n') + 1);
            return;
        }
        thought = "";
        print(Block.WORDS, answer.finish(tty.width()));
        if (event instanceof Event.Called call) {
            running.put(call.id(), titles.apply(call));
            arguments.put(call.id(), call.name() + " " + call.arguments());
        } else if (event instanceof Event.Returned returned) {
            print(
                    Block.CALLS,
                    results.add(
                            String.valueOf(running.remove(returned.id())),
                            returned.result(),
                            previewed.remove(returned.id())));
        } else if (event instanceof Event.Steered steered) {
            block = Block.NONE;
            print(Block.WORDS, TextWrapping.quoted(steered.text(), tty.width()));
            block = Block.NONE;
        } else if (event instanceof Event.End end
                && end.reason() != EndReason.DONE
                && end.reason() != EndReason.ERROR) {
            say(
                    Style.WARNING,
                    end.reason() == EndReason.INTERRUPTED
                            ? "Interrupted. Say how to go on."
                            : "Stopped at the limit on steps. Say so if it should go on.");
        }
        ProgressPrinter.sentence(event)
                .ifPresent(sentence -> say(event instanceof Event.Failed ? Style.BAD : Style.WARNING, sentence));
    }

    /** Shows what a call needs permission for, in full. */
    public void showRequest(Event.PermissionRequired required) {
        PermissionRequest request = required.request();
        List<AttributedString> rows = new ArrayList<>(TextWrapping.wrap(
                Style.WARNING.of("? "),
                Style.BOLD.of("Permission for " + request.reason().replace('\n', ' ')),
                tty.width()));
        ControlCharacters.escape(request.command()).lines().forEach(line -> rows.add(Style.PLAIN.of("  $ " + line)));
        if (!request.folder().isEmpty()) {
            rows.add(Style.WARNING.of("  in " + request.folder().replace('\n', ' ')));
        }
        rows.addAll(CodeHighlighter.diff(
                request.diff(),
                DiffHunks.of(request.diff()).stream()
                                .map(DiffHunks.Hunk::path)
                                .distinct()
                                .count()
                        > 1));
        if (request.command().isEmpty() && request.diff().isEmpty()) {
            rows.add(Style.PLAIN.of("  " + arguments.get(required.id())));
        }
        print(Block.CALLS, rows);
        previewed.addAll(request.diff().isEmpty() ? Set.of() : Set.of(required.id()));
    }

    public void say(Style style, String text) {
        print(
                Block.CALLS,
                text.lines()
                        .flatMap(
                                line -> TextWrapping.wrap(AttributedString.EMPTY, style.of(line), tty.width()).stream())
                        .toList());
    }

    /** Has a call go by the command that the user has put in the place of its own. */
    public void changeCommand(String id, String command) {
        running.computeIfPresent(
                id, (same, title) -> Truncation.firstLine(title.replaceFirst("(?s) .*", " ") + command, tty.width()));
    }

    /** Shows the latest result in full, and each further time the one before. */
    public void expand() {
        block = Block.NONE;
        print(Block.CALLS, results.expand());
    }

    /** Returns what is under way, with the last lines of the commands that are waited for. */
    public List<AttributedString> rows(boolean stopping, List<JobState> jobs) {
        long millis = (System.nanoTime() - began) / 1_000_000;
        AttributedString spinner = Style.ACCENT.of(SPINNER.charAt((int) (millis / 100 % SPINNER.length())) + " ");
        AttributedString hint = Style.DIM.of(stopping ? "  stopping" : "  " + millis / 1000 + " s, Esc to interrupt");
        List<AttributedString> rows = new ArrayList<>(answer.preview(tty.width()));
        if (block != (rows.isEmpty() ? Block.CALLS : Block.WORDS)) {
            rows.add(0, AttributedString.EMPTY);
        }
        String doing = running.values().stream()
                .findFirst()
                .orElse(thought.isBlank() ? "Working" : "Thinking: " + thought.strip());
        rows.add(Style.join(
                spinner, TextWrapping.cut(Style.PLAIN.of(doing), Math.max(10, tty.width() - hint.length() - 2)), hint));
        jobs.stream().filter(JobState::awaited).forEach(job -> rows.addAll(results.lastLines(job.tail())));
        running.values().stream().skip(1).forEach(title -> rows.add(Style.DIM.of("· " + title)));
        return rows;
    }

    private void print(Block kind, List<AttributedString> rows) {
        if (!rows.isEmpty()) {
            if (kind != block) {
                tty.blankLine();
            }
            block = kind;
            rows.forEach(tty::print);
        }
    }
}
