package dev.tenon.agent;

import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lets the model put a question to the user. */
final class AskTool implements Tool<AskTool.Arguments> {
    private final Consumer<Event> listener;
    private final boolean attended;

    /** The arguments of {@code ask}. */
    public record Arguments(String question, @Nullable List<String> choices) {}

    /** What the user said. */
    public record Answered(String answer) {}

    AskTool(Consumer<Event> listener, boolean attended) {
        this.listener = listener;
        this.attended = attended;
    }

    @Override
    public String name() {
        return "ask";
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
        String answer = new Question(arguments.question(), Objects.requireNonNullElse(arguments.choices(), List.of()))
                .put(listener, attended)
                .orElseThrow(() -> new ToolException(
                        ErrorCode.DENIED,
                        "Nobody can be asked. Choose what is safest and say so, or end with the question."));
        return new ToolResult.Success(
                "The user answered.", "The user answered: " + answer, new Answered(answer), false);
    }
}
