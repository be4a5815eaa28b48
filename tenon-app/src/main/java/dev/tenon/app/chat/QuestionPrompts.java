package dev.tenon.app.chat;

import static java.util.stream.Collectors.joining;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.event.Question;
import dev.tenon.app.chat.view.EventView;
import dev.tenon.app.terminal.Tty;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.app.text.Style;
import dev.tenon.tools.permission.Answer;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.PermissionRequest;
import dev.tenon.tools.permission.Rule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jline.utils.AttributedString;

/** Puts the agent's questions to the user. */
record QuestionPrompts(Tty tty, ChatSession session, TaskRunner runner, EventView view) {
    /** Gets the answer that an event waits for, if any. Returns false if the user would rather stop the task. */
    boolean put(Event event) throws IOException, InterruptedException {
        if (event instanceof Event.PermissionRequired required) {
            view.showRequest(required);
            tty.ring();
            Optional<Answer> answer = permit(required.request());
            if (answer.orElse(null) instanceof Answer.Change change) {
                view.changeCommand(required.id(), change.command());
            }
            answer.ifPresent(required.request()::answer);
            return answer.isPresent();
        }
        if (event instanceof Event.Asking asking) {
            tty.ring();
            Optional<String> answer = ask(asking.question());
            answer.ifPresent(asking.question()::answer);
            return answer.isPresent();
        }
        return true;
    }

    private Optional<Answer> permit(PermissionRequest request) throws IOException, InterruptedException {
        List<String> choices = new ArrayList<>(List.of("yes", "no", "tell why not"));
        if (!request.command().isEmpty()) {
            choices.add("edit");
        }
        if (!request.diff().isEmpty() && session.mode() == Mode.ASK) {
            choices.add("mode edit: allow all edits");
        }
        if (!request.rules().isEmpty()) {
            choices.addAll(List.of(
                    "allow " + request.rules().stream().map(Rule::text).collect(joining(", ")) + " in this chat",
                    "save that (with Enter)"));
        }
        Optional<String> letter = runner.choose(AttributedString.EMPTY, choices);
        if (letter.filter(LiveCommands::has).isPresent()) {
            new LiveCommands(tty, session).runOrComplain(letter.get());
            // In read-only mode, the call is then denied all the same.
            return request.isStillNeeded() ? permit(request) : Optional.of(Answer.Allow.ONCE);
        }
        return letter.isEmpty()
                ? Optional.empty()
                : switch (letter.get().length() == 1
                                && choices.stream().noneMatch(choice -> choice.startsWith(letter.get()))
                        ? "n"
                        : letter.get()) {
                    case "y" -> Optional.of(Answer.Allow.ONCE);
                    case "m" -> {
                        session.setMode(Mode.EDIT);
                        yield Optional.of(Answer.Allow.ONCE);
                    }
                    case "a" -> Optional.of(Answer.Allow.FOR_CONVERSATION);
                    case "s" -> Optional.of(Answer.Allow.ALWAYS);
                    case "e" ->
                        tty.ask("  $ ", ControlCharacters.escape(request.command()), false)
                                .<Answer>map(edited -> edited.equals(ControlCharacters.escape(request.command()))
                                        ? Answer.Allow.ONCE
                                        : new Answer.Change(edited));
                    case "t" -> tty.ask("  Why not? ", "", false).map(Answer.Deny::new);
                    case "n" -> Optional.of(new Answer.Deny(""));
                    default -> letter.map(Answer.Deny::new);
                };
    }

    private Optional<String> ask(Question question) throws IOException, InterruptedException {
        List<String> choices = question.choices();
        view.say(Style.BOLD, "? " + question.text());
        IntStream.range(0, choices.size())
                .forEach(at -> view.say(Style.PLAIN, "  " + (at + 1) + ". " + choices.get(at)));
        if (!runner.awaitPause()) {
            return Optional.empty();
        }
        return tty.ask(choices.isEmpty() ? "  Your answer: " : "  A number, or your own answer: ", "", false)
                .map(answer -> chosen(answer, choices).orElse(answer));
    }

    /** Returns the item of a list that an answer gives the number of, counted from 1. */
    static <T> Optional<T> chosen(String answer, List<T> items) {
        return Optional.of(answer.strip())
                .filter(text -> text.matches("[1-9]\\d{0,5}"))
                .map(Integer::parseInt)
                .filter(number -> number <= items.size())
                .map(number -> items.get(number - 1));
    }
}
