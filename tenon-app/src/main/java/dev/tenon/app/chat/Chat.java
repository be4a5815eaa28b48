package dev.tenon.app.chat;

import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.internal.session.LogFile;
import dev.tenon.agent.task.Task;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.ModelOptions;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.terminal.Tty;
import dev.tenon.app.text.Rows;
import dev.tenon.app.text.Style;
import dev.tenon.app.usage.UsageException;
import dev.tenon.tools.internal.files.Problems;
import dev.tenon.tools.permission.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads what the user writes, and has it done. */
public final class Chat {

    private static final String CARRY_OUT = "I accept the plan. Carry it out.";

    private final Tty tty;
    private final Desk desk;
    private final Worker worker;
    private final Commands commands;

    private Chat(Tty tty, Desk desk) {
        this.tty = tty;
        this.desk = desk;
        worker = new Worker(tty, desk);
        commands = new Commands(tty, desk, worker);
    }

    /** Chats until the user leaves, in an earlier conversation or a new one. */
    public static void run(
            Console console,
            Path workspace,
            ModelOptions models,
            PermissionOptions permissions,
            Optional<LogFile> earlier)
            throws IOException, InterruptedException {
        try (Desk desk = new Desk(console, workspace, models, permissions);
                Tty tty = Tty.of(console, new Completion(desk))) {
            desk.open(earlier, new Welcome(tty, desk).model(earlier));
            Chat chat = new Chat(tty, desk);
            tty.print(Style.join(
                    Style.BOLD.of("Tenon"), Style.DIM.of(" in " + desk.toolbox().root())));
            tty.say(Style.DIM, "/help for commands, @ to attach a file, ! to run a command");
            chat.commands.recap();
            chat.converse();
        }
    }

    private void converse() throws IOException, InterruptedException {
        for (Optional<String> line = next(); line.isPresent(); line = next()) {
            try {
                if (!handle(line.get().strip())) {
                    break;
                }
            } catch (IOException | RuntimeException e) {
                tty.say(
                        Style.BAD,
                        e instanceof UsageException || e instanceof IllegalArgumentException
                                ? String.valueOf(e.getMessage())
                                : Problems.describe(e));
            }
        }
        if (!desk.log().firstRequest().isEmpty()) {
            tty.say(Style.DIM, "To go on: tenon --resume " + desk.log().id());
        }
    }

    private Optional<String> next() throws IOException {
        tty.blankLine();
        Optional<String> held = worker.takeHeld();
        held.ifPresent(line -> Rows.quoted(line, tty.width()).forEach(tty::print));
        return held.isPresent() ? held : tty.readMessage(desk.status(tty.width()), worker.takeDraft());
    }

    /** Returns whether the chat goes on. */
    private boolean handle(String line) throws IOException, InterruptedException {
        if (line.startsWith("!")) {
            commands.shell(line.substring(1).strip());
        } else if (Command.isMeantBy(line)) {
            String[] words = line.split("\\s+", 2);
            Command command = Command.named(words[0]);
            if (command == Command.EXIT) {
                return false;
            }
            work(commands.run(command, words.length == 1 ? "" : words[1]));
        } else {
            work(line);
        }
        return true;
    }

    private void work(String request) throws IOException, InterruptedException {
        if (request.isEmpty()) {
            return;
        }
        Task task = new Attachments(tty, desk.toolbox()).taskOf(request);
        boolean done = worker.run(() -> desk.agent().run(task))
                .filter(end -> end.reason() == EndReason.DONE)
                .isPresent();
        desk.recount();
        if (done && desk.isPlanning()) {
            tty.blankLine();
            String answer = worker.choose(Style.BOLD.of("Carry out this plan? "), List.of("yes", "no, keep planning"))
                    .orElse("n");
            if (answer.equals("y")) {
                desk.endPlan();
                Rows.quoted(CARRY_OUT, tty.width()).forEach(tty::print);
                work(CARRY_OUT);
            } else if (!answer.equals("n")) {
                Rows.quoted(answer, tty.width()).forEach(tty::print);
                work(answer);
            } else {
                tty.say(Style.DIM, "Still planning. Say what should change in the plan.");
            }
        } else if (done
                && desk.mode() == Mode.READ_ONLY
                && Proposal.in(desk.agent().lastAnswer(), desk.toolbox().root()).stream()
                        .anyMatch(edit -> edit.path().isPresent())) {
            tty.say(Style.DIM, "/apply merges this edit.");
        }
    }
}
