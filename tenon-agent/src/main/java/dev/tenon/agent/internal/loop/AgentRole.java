package dev.tenon.agent.internal.loop;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.task.Task;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.toolbox.PreparedCall;
import dev.tenon.tools.toolbox.ToolDefinition;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What sets one agent apart from another in the one loop. The defaults are those of a subagent, which works alone. */
public interface AgentRole {
    ModelRequests requests();

    /** Returns the instructions, the messages and the tools for the next reply. */
    Model.Request request();

    PreparedCall prepare(ToolCall call, JsonNode arguments);

    /** Returns a call's arguments in the types that its tool takes, as far as that is plain. */
    default JsonNode coerce(String tool, JsonNode arguments) {
        return arguments;
    }

    default Tool.Kind kindOf(String tool) {
        return Tool.Kind.OTHER;
    }

    /** Tells whether somebody answers questions. */
    default boolean isInteractive() {
        return false;
    }

    /** Gets ready for a task, and returns why it may not be taken on, if it may not. */
    default Optional<String> begin(Task task) throws IOException {
        return Optional.empty();
    }

    /** Makes the changes from now on one turn of the undo journal. */
    default void beginTurn(String id) throws IOException {}

    /** Is called at the start of each step, when no call is open. */
    default void beforeStep() throws IOException, InterruptedException {}

    /** Is called when the model is about to be asked. */
    default void beforeRequest() throws IOException, InterruptedException {}

    /** Is called when all calls of a reply have their results. */
    default void afterCalls() throws IOException, InterruptedException {}

    /** Returns the user's word on how to go on after a problem; nothing to give up. */
    default Optional<String> askHowToContinue(String problem) throws InterruptedException {
        return Optional.empty();
    }

    /** Tells whether there is more to do although the model has given its answer. */
    default boolean shouldContinue(String answer) throws IOException, InterruptedException {
        return false;
    }

    /** Is called before anyone else hears of the end. */
    default void end(Event.End end) {}

    /** Returns tools as a model is told of them. */
    static List<Model.ToolSpec> specsOf(Stream<ToolDefinition> tools) {
        return tools.map(spec -> new Model.ToolSpec(spec.name(), spec.description(), spec.schema()))
                .toList();
    }
}
