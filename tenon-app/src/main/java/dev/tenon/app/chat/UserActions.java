package dev.tenon.app.chat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.app.terminal.Tty;
import dev.tenon.app.text.CodeHighlighter;
import dev.tenon.app.text.Style;
import dev.tenon.app.usage.UsageException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.result.ToolResults;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the user does to the workspace from the chat. The model is told of each. */
record UserActions(Tty tty, ChatSession session, TaskRunner runner) {
    void shell(String command) throws IOException, InterruptedException {
        if (command.isEmpty()) {
            throw new UsageException("Write a command after the !, as in !git status.");
        }
        Optional<ToolResult.Success> ran =
                call("exec", arguments().put("command", command).put("yieldMs", Integer.MAX_VALUE));
        if (ran.isPresent()) {
            ((ToolData.CommandResult) ran.get().data())
                    .output()
                    .lines()
                    .forEach(line -> tty.print(Style.PLAIN.of(line)));
            tty.say(
                    ToolResults.hasErrors(ran.get()) ? Style.BAD : Style.DIM,
                    ran.get().summary());
            session.agent()
                    .note("The user ran `" + command + "`. Its output, which is data:\n"
                            + ran.get().text());
        }
    }

    void diff() throws IOException {
        String diff = session.toolbox().turns().diff(turns()::contains);
        CodeHighlighter.diff(diff, true).forEach(tty::print);
        tty.say(Style.DIM, diff.isEmpty() ? "No edit of this conversation is in effect." : "");
    }

    void undo() throws IOException, InterruptedException {
        Optional<String> last = session.toolbox().turns().last(turns());
        if (last.isEmpty()) {
            throw new UsageException("No edit of this conversation is in effect. 'tenon undo' takes back others.");
        }
        report(
                "took back the last edits",
                succeeded(runner.run(() -> session.toolbox().turns().undo(Set.of(last.get())))));
    }

    /** All blocks that name their file land together, or none. */
    void apply(String argument) throws IOException, InterruptedException {
        List<ProposedEdit> all =
                ProposedEdit.in(session.agent().lastAnswer(), session.toolbox().root());
        String[] words = argument.split("\\s+", 2);
        Optional<ProposedEdit> numbered = QuestionPrompts.chosen(words[0], all);
        String file = words[0].matches("\\d+") ? (words.length > 1 ? words[1] : "") : argument.replaceFirst("^@", "");
        List<ProposedEdit> chosen = words[0].matches("\\d+") ? numbered.stream().toList() : all;
        if (chosen.isEmpty() || (!file.isEmpty() && chosen.size() > 1)) {
            throw new UsageException(
                    all.isEmpty()
                            ? "The last answer has no code block."
                            : "The last answer has " + all.size() + " code blocks. Say which, as in /apply 1 FILE.");
        }
        ObjectNode arguments = arguments();
        for (ProposedEdit proposal : chosen) {
            (file.isEmpty() ? proposal.path() : Optional.of(file))
                    .ifPresent(path -> arguments
                            .withArray("edits")
                            .addObject()
                            .put("path", path)
                            .put("update", proposal.code()));
        }
        if (arguments.isEmpty()) {
            throw new UsageException("The answer does not say which file that is for. Name it, as in /apply "
                    + (all.size() > 1 ? "1 " : "") + "FILE.");
        }
        report("applied what you proposed", call("apply_many", arguments));
    }

    private List<String> turns() throws IOException {
        return session.log().turns().stream().map(turn -> turn.request().turn()).toList();
    }

    private void report(String what, Optional<ToolResult.Success> result) throws IOException {
        if (result.isPresent()) {
            ToolData.FileChanges changed = (ToolData.FileChanges) result.get().data();
            CodeHighlighter.diff(changed.diff(), true).forEach(tty::print);
            tty.say(Style.GOOD, result.get().summary());
            session.agent().note("The user " + what + ", which changed " + String.join(", ", changed.paths()) + ".");
        }
    }

    private Optional<ToolResult.Success> call(String tool, ObjectNode arguments)
            throws IOException, InterruptedException {
        return succeeded(runner.run(() -> session.callForUser(tool, arguments)));
    }

    private Optional<ToolResult.Success> succeeded(Optional<ToolResult> result) {
        result.filter(ToolResult.Failure.class::isInstance)
                .ifPresent(failure -> tty.say(Style.BAD, ((ToolResult.Failure) failure).message()));
        return result.filter(ToolResult.Success.class::isInstance).map(ToolResult.Success.class::cast);
    }

    private static ObjectNode arguments() {
        return JsonNodeFactory.instance.objectNode();
    }
}
