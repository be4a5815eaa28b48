package dev.tenon.app.chat;

import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.agent.task.Task;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.session.AgentSession;
import dev.tenon.app.session.ModelOptions;
import dev.tenon.app.terminal.Key;
import dev.tenon.app.terminal.Tty;
import dev.tenon.app.text.Style;
import dev.tenon.app.text.TextWrapping;
import dev.tenon.app.usage.UsageException;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.base.text.NameSuggestions;
import dev.tenon.tools.permission.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads what the user writes, and has it done. */
public final class Chat {

    private static final String CARRY_OUT = "I accept the plan. Carry it out.";

    private final Tty tty;
    private final ChatSession session;
    private final TaskRunner runner;
    private final SlashCommands commands;

    private Chat(Tty tty, ChatSession session) {
        this.tty = tty;
        this.session = session;
        runner = new TaskRunner(tty, session);
        commands = new SlashCommands(tty, session, runner);
    }

    /** Chats until the user leaves, in an earlier conversation or a new one. The first task may be empty. */
    public static void run(
            Console console,
            Path workspace,
            ModelOptions models,
            PermissionOptions permissions,
            Optional<StoredConversation> earlier,
            String task)
            throws IOException, InterruptedException {
        try (ChatSession session = new ChatSession(console, workspace, models, permissions);
                Tty tty = Tty.of(console, new Completion(session))) {
            session.open(earlier, new ModelPicker(tty, session).model(earlier));
            Chat chat = new Chat(tty, session);
            tty.print(Style.join(
                    Style.BOLD.of("Tenon"),
                    Style.DIM.of(" in " + session.toolbox().root())));
            tty.say(Style.DIM, "/help for commands, @ to attach a file, ! to run a command");
            chat.commands.recap();
            chat.converse(task);
        }
    }

    private void converse(String task) throws IOException, InterruptedException {
        for (Optional<String> line = next(Optional.of(task).filter(text -> !text.isEmpty()));
                line.isPresent();
                line = next(runner.takeHeld())) {
            try {
                if (!handle(line.get().strip())) {
                    break;
                }
            } catch (IOException | RuntimeException e) {
                tty.say(
                        Style.BAD,
                        e instanceof UsageException || e instanceof IllegalArgumentException
                                ? String.valueOf(e.getMessage())
                                : ErrorMessages.describe(e));
            }
        }
        if (!session.log().firstRequest().isEmpty()) {
            tty.say(Style.DIM, "To go on: tenon --resume " + session.log().id());
        }
    }

    private Optional<String> next(Optional<String> held) throws IOException {
        tty.blankLine();

        held.ifPresent(line -> TextWrapping.quoted(line, tty.width()).forEach(tty::print));
        return held.isPresent() ? held : read();
    }

    private Optional<String> read() throws IOException {
        Optional<Key> typed = tty.readMessage(session.status(tty.width()), runner.takeDraft());
        while (typed.isPresent() && typed.get().kind() != Key.Kind.ENTER) {
            runner.follow(typed.get());
            typed = tty.readMessage(session.status(tty.width()), typed.get().text());
        }
        return typed.map(Key::text);
    }

    /** Returns whether the chat goes on. */
    private boolean handle(String line) throws IOException, InterruptedException {
        if (line.startsWith("!")) {
            commands.shell(line.substring(1).strip());
        } else if (SlashCommand.isMeantBy(line)) {
            String[] words = line.split("\\s+", 2);
            Optional<SlashCommand> command = SlashCommand.named(words[0]);
            if (command.isEmpty()) {
                runCustom(line, words[0]);
            } else if (command.get() == SlashCommand.EXIT) {
                return false;
            } else {
                work(commands.run(command.get(), words.length == 1 ? "" : words[1]));
            }
        } else {
            work(line);
        }
        return true;
    }

    /** Its text is the project's and not the user's, so it attaches only what needs no permission. */
    private void runCustom(String line, String name) throws IOException, InterruptedException {
        Optional<Optional<String>> text = runner.run(() -> session.commands().expand(line));
        if (text.isPresent()) {
            work(new Task(text.get()
                            .orElseThrow(() -> new UsageException("There is no command " + name + "."
                                    + NameSuggestions.suggestion(
                                            name,
                                            Stream.concat(
                                                            Stream.of(SlashCommand.values())
                                                                    .map(String::valueOf),
                                                            session.commands().list().stream()
                                                                    .map(each -> "/" + each.name()))
                                                    .toList())
                                    + " /help lists them.")))
                    .within(AgentSession.ATTENDED));
        }
    }

    private void work(String request) throws IOException, InterruptedException {
        if (!request.isEmpty()) {
            work(new Attachments(tty, session.toolbox()).taskOf(request));
        }
    }

    private void work(Task task) throws IOException, InterruptedException {
        boolean done = runner.run(() -> session.agent().run(task))
                .filter(end -> end.reason() == EndReason.DONE)
                .isPresent();
        session.recount();
        if (done && session.isPlanning()) {
            tty.blankLine();
            String answer = runner.choose(Style.BOLD.of("Carry out this plan? "), List.of("yes", "no, keep planning"))
                    .orElse("n");
            if (answer.equals("y")) {
                session.endPlan();
                TextWrapping.quoted(CARRY_OUT, tty.width()).forEach(tty::print);
                work(CARRY_OUT);
            } else if (LiveCommands.has(answer)) {
                handle(answer);
            } else if (!answer.equals("n")) {
                TextWrapping.quoted(answer, tty.width()).forEach(tty::print);
                work(answer);
            } else {
                tty.say(Style.DIM, "Still planning. Say what should change in the plan.");
            }
        } else if (done
                && session.mode() == Mode.READ_ONLY
                && ProposedEdit.in(
                                session.agent().lastAnswer(), session.toolbox().root())
                        .stream()
                        .anyMatch(edit -> edit.path().isPresent())) {
            tty.say(Style.DIM, "/apply merges this edit.");
        }
    }
}
