package dev.tenon.app.chat;

import dev.tenon.agent.log.LogEntry;
import dev.tenon.agent.log.LogLine;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.agent.metrics.ContextUse;
import dev.tenon.agent.task.Task;
import dev.tenon.app.report.StatsReport;
import dev.tenon.app.terminal.Tty;
import dev.tenon.app.text.MarkdownStream;
import dev.tenon.app.text.Style;
import dev.tenon.app.text.TextWrapping;
import dev.tenon.app.usage.UsageException;
import dev.tenon.base.text.Truncation;
import dev.tenon.model.Model;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Does what the user says after a slash or an exclamation mark. */
final class SlashCommands {
    private static final int MAX_LISTED = 15;
    private static final int BAR = 20;
    private static final String KEYS = """
            @file, @file:10-20 or @picture.png attaches it; Tab completes.
            !command runs a command and tells the model.
            Ctrl-J starts a new line, and Ctrl-G opens your editor. Up and Ctrl-R find earlier messages.
            Shift-Tab changes the mode. Ctrl-O shows a result in full. Ctrl-Z suspends.
            While the agent works, Esc interrupts, and what you enter steers its next step.""";

    private final Tty tty;
    private final ChatSession session;
    private final TaskRunner runner;
    private final UserActions changes;

    SlashCommands(Tty tty, ChatSession session, TaskRunner runner) {
        this.tty = tty;
        this.session = session;
        this.runner = runner;
        changes = new UserActions(tty, session, runner);
    }

    /** Returns a task that the command gives the agent; mostly none. */
    String run(SlashCommand command, String argument) throws IOException, InterruptedException {
        if (command.arguments.isEmpty() && !argument.isEmpty()) {
            throw new UsageException(command + " takes nothing after it.");
        }
        switch (command) {
            case HELP, EXIT -> help();
            case MODEL -> model(argument);
            case MODE -> new LiveCommands(tty, session).mode(argument);
            case PS -> new LiveCommands(tty, session).jobs(argument);
            case PLAN -> plan(argument);
            case DIFF -> changes.diff();
            case APPLY -> changes.apply(argument);
            case UNDO -> changes.undo();
            case REWIND -> rewind(argument);
            case COMPACT -> compact();
            case CONTEXT -> context();
            case STATS ->
                tty.say(
                        Style.PLAIN,
                        String.join("\n", StatsReport.of(List.of(session.log())).headlines()));
            case RESUME -> resume(argument);
            case NEW -> {
                session.open(Optional.empty(), session.model());
                tty.say(Style.DIM, "This is a new conversation.");
            }
        }
        session.recount();
        return command == SlashCommand.PLAN ? argument : "";
    }

    void shell(String command) throws IOException, InterruptedException {
        changes.shell(command);
        session.recount();
    }

    /** Shows where an earlier conversation stands, and asks again what it was asking when it stopped. */
    void recap() throws IOException, InterruptedException {
        List<StoredConversation.Turn> turns = session.log().turns();
        if (turns.isEmpty()) {
            return;
        }
        tty.say(Style.DIM, "Going on with " + session.log().id() + " after turn " + turns.size() + ".");
        tty.blankLine();
        TextWrapping.quoted(
                        Truncation.firstLine(
                                turns.get(turns.size() - 1).request().text(), 400),
                        tty.width())
                .forEach(tty::print);
        if (session.agent().isWaiting()) {
            runner.run(() -> session.agent().run(new Task("")));
            session.recount();
        } else {
            MarkdownStream answer = new MarkdownStream();
            answer.add("\n" + answerTo(turns.get(turns.size() - 1)), tty.width())
                    .forEach(tty::print);
            answer.finish(tty.width()).forEach(tty::print);
        }
    }

    /** Returns what the model said after its last call, or else how the turn ended. */
    private String answerTo(StoredConversation.Turn turn) throws IOException {
        String answer = "";
        boolean goesOn = false;
        boolean interrupted = false;
        try (Stream<LogLine> lines = session.log().lines()) {
            for (LogEntry entry : lines.filter(line -> line.number() > turn.line())
                    .map(LogLine::entry)
                    .toList()) {
                if (entry instanceof LogEntry.AssistantMessage reply) {
                    answer = reply.calls().isEmpty() ? (goesOn ? answer : "") + reply.text() : "";
                    goesOn = reply.cutOff();
                }
                interrupted =
                        entry instanceof LogEntry.TaskEnded end ? end.reason().equals("interrupted") : interrupted;
            }
        }
        return !answer.isBlank()
                ? answer
                : interrupted ? "*Interrupted before an answer.*" : "*This turn ended without an answer.*";
    }

    private void help() {
        Arrays.stream(SlashCommand.values())
                .forEach(command -> tty.row(command + " " + command.arguments, 23, command.help));
        session.commands()
                .list()
                .forEach(command -> tty.row(
                        "/" + command.name() + " " + command.hint(),
                        23,
                        Truncation.firstLine(command.description(), 100)));
        tty.blankLine();
        tty.say(Style.PLAIN, KEYS);
    }

    private void model(String name) throws IOException {
        Optional<Model> chosen = name.isEmpty()
                ? new ModelPicker(tty, session).choose()
                : Optional.of(
                        session.models.open(name, session.console(), session.settings(), Optional.of(switched())));
        if (chosen.isPresent()) {
            session.use(chosen.get());
        }
        tty.say(Style.DIM, "The model is " + session.model().profile().name() + ".");
    }

    private LogEntry.ModelChange switched() {
        return new LogEntry.ModelChange(
                session.model().profile().name(), session.model().profile().baseUrl());
    }

    private void plan(String task) throws IOException {
        if (session.isPlanning() && task.isEmpty()) {
            session.endPlan();
            session.agent().note("The user has left planning without accepting a plan.");
            tty.say(Style.DIM, "Left planning.");
            return;
        }
        session.beginPlan();
        session.agent()
                .note(
                        "Until the user accepts a plan, look at the code and answer with a short plan in numbered steps: what changes where, and how it is checked.");
        tty.say(Style.DIM, "Planning: nothing is changed until you accept a plan. /plan leaves.");
    }

    private void rewind(String argument) throws IOException, InterruptedException {
        List<StoredConversation.Turn> turns = session.log().turns();
        Optional<StoredConversation.Turn> turn = pick(
                argument,
                turns,
                Math.max(0, turns.size() - MAX_LISTED),
                each -> each.request().text(),
                "turn",
                "Go back to before which? ");
        if (turn.isPresent()) {
            runner.run(() -> session.agent().rewind(turn.get().number(), true))
                    .ifPresent(files -> tty.say(
                            Style.PLAIN,
                            "Went back to before turn " + turn.get().number() + ". " + files));
        }
    }

    private void resume(String id) throws IOException, InterruptedException {
        Map<StoredConversation, String> titles = new LinkedHashMap<>();
        for (StoredConversation log :
                id.isEmpty() ? session.console().conversationsIn(session.workspace) : List.<StoredConversation>of()) {
            if (titles.size() < MAX_LISTED && !log.id().equals(session.log().id())) {
                titles.put(log, log.id() + "  " + log.firstRequest());
            }
        }
        Optional<StoredConversation> log = id.isEmpty()
                ? pick(
                        "",
                        List.copyOf(titles.keySet()),
                        0,
                        each -> titles.getOrDefault(each, ""),
                        "other conversation",
                        "Go on with which? ")
                : Optional.of(session.console().sessions().find(id));
        if (log.isEmpty() || log.get().id().equals(session.log().id())) {
            return;
        }
        if (!log.get().header().workspace().equals(session.toolbox().root().toString())) {
            throw new UsageException(
                    "That conversation is in " + log.get().header().workspace() + ". Start: tenon --resume "
                            + log.get().id());
        }
        session.open(log, session.model());
        recap();
    }

    /** Returns the item that a number names; without one, lists them and asks. */
    private <T> Optional<T> pick(
            String given, List<T> items, int from, Function<T, String> title, String noun, String question)
            throws IOException {
        if (items.isEmpty()) {
            throw new UsageException("There is no " + noun + " yet.");
        }
        IntStream.range(from, given.isEmpty() ? items.size() : from)
                .forEach(at -> tty.print(TextWrapping.cut(
                        Style.join(
                                Style.ACCENT.of("%3d  ".formatted(at + 1)),
                                Style.PLAIN.of(Truncation.firstLine(title.apply(items.get(at)), 200))),
                        tty.width())));
        return (given.isEmpty() ? tty.ask(question, "", false) : Optional.of(given))
                .filter(answer -> !answer.isBlank())
                .map(answer -> QuestionPrompts.chosen(answer, items)
                        .orElseThrow(() -> new UsageException("Give a number from 1 to " + items.size() + ".")));
    }

    private void compact() throws IOException, InterruptedException {
        if (runner.run(session.agent()::compact).equals(Optional.of(false))) {
            tty.say(Style.DIM, "There is nothing worth compacting.");
        }
    }

    private void context() throws IOException {
        ContextUse use = session.agent().contextUse();
        int all = use.byKind().values().stream().mapToInt(tokens -> tokens).sum();
        tty.say(Style.PLAIN, String.format(Locale.ROOT, "About %,d of %,d tokens", use.used(), use.window()));
        use.byKind()
                .forEach((kind, tokens) -> tty.print(TextWrapping.cut(
                        Style.join(
                                Style.PLAIN.of(String.format(Locale.ROOT, "  %-24s %,8d ", kind, tokens)),
                                Style.ACCENT.of("█".repeat((int) Math.round((double) BAR * tokens / all)))),
                        tty.width())));
    }
}
