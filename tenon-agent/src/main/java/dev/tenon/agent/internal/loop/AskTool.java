package dev.tenon.agent.internal.loop;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.event.Question;
import dev.tenon.base.concurrent.FirstAnswer;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lets the model put a question to the user. */
public final class AskTool implements Tool<AskTool.Arguments> {
    private final Consumer<Event> listener;
    private final boolean attended;

    /** The arguments of {@code ask}. */
    public record Arguments(String question, @Nullable List<String> choices) {}

    /** What the user said. */
    public record Answered(String answer) {}

    public AskTool(Consumer<Event> listener, boolean attended) {
        this.listener = listener;
        this.attended = attended;
    }

    /** Tells the listener of a question, and waits for the answer if somebody is there to give one. */
    public Optional<String> ask(String text, List<String> choices) throws InterruptedException {
        FirstAnswer<String> answer = new FirstAnswer<>();
        listener.accept(new Event.Asking(new Open(text, List.copyOf(choices), answer)));
        return attended ? Optional.of(answer.take()) : Optional.empty();
    }

    @Override
    public String name() {
        return "ask";
    }

    @Override
    public Kind kind() {
        return Kind.QUESTION;
    }

    @Override
    public List<String> aliases() {
        return List.of("AskUserQuestion");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) {
        return List.of();
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, InterruptedException {
        String answer = ask(arguments.question(), Objects.requireNonNullElse(arguments.choices(), List.of()))
                .orElseThrow(() -> new ToolException(
                        ErrorCode.DENIED,
                        "Nobody can be asked. Choose what is safest and say so, or end with the question."));
        return new ToolResult.Success(
                "The user answered.", "The user answered: " + answer, new Answered(answer), false);
    }

    private record Open(String text, List<String> choices, FirstAnswer<String> first) implements Question {
        @Override
        public void answer(String given) {
            first.give(given);
        }
    }
}
