package dev.tenon.agent.internal.hook;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.base.text.Truncation;
import dev.tenon.shell.process.ChildProcess;
import dev.tenon.tools.settings.Hook;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * What hooks said, by Claude Code's conventions.
 *
 * @param blockReason why what was about to happen must not
 * @param context words for the model
 * @param updatedInput arguments that the call is to have instead
 */
record HookOutcome(Optional<String> blockReason, List<String> context, JsonNode updatedInput) {
    private static final int BLOCK = 2;
    private static final int MAX_LENGTH = 10_000;

    HookOutcome(Optional<String> blockReason, List<String> context) {
        this(blockReason, context, JsonNodeFactory.instance.objectNode());
    }

    /** Reads what a command left. Any exit code but 0 and 2 is a failure of the hook itself. */
    static HookOutcome of(Hook.Event kind, ChildProcess.Result result) throws IOException {
        if (result.code() == BLOCK) {
            return blocking(result.err());
        }
        if (result.code() != 0) {
            throw new IOException(
                    ("exit code " + result.code() + ". " + Truncation.firstLine(result.err(), 200)).strip());
        }
        Optional<JsonNode> answer = jsonIn(result.out());
        if (answer.isEmpty()) {
            return adding(
                    kind == Hook.Event.SESSION_START || kind == Hook.Event.USER_PROMPT_SUBMIT ? result.out() : "");
        }
        JsonNode json = answer.get();
        JsonNode specific = json.path("hookSpecificOutput");
        // A hook that wants the user asked does not want the call to run unasked.
        if (specific.path("permissionDecision").asText().matches("deny|ask")) {
            return blocking(specific.path("permissionDecisionReason").asText());
        }
        if (specific.at("/decision/behavior").asText().equals("deny")) {
            return blocking(specific.at("/decision/message").asText());
        }
        if (!json.path("continue").asBoolean(true) && kind != Hook.Event.STOP) {
            return blocking(json.path("stopReason").asText());
        }
        return json.path("decision").asText().equals("block")
                ? blocking(json.path("reason").asText())
                : new HookOutcome(
                        Optional.empty(),
                        adding(specific.path("additionalContext").asText()).context(),
                        specific.has("decision")
                                ? specific.at("/decision/updatedInput")
                                : specific.path("updatedInput"));
    }

    private static Optional<JsonNode> jsonIn(String out) {
        try {
            return out.startsWith("{") ? Optional.of(new ObjectMapper().readTree(out)) : Optional.empty();
        } catch (JsonProcessingException plainText) {
            return Optional.empty();
        }
    }

    private static HookOutcome blocking(String why) {
        return new HookOutcome(
                Optional.of(why.isBlank() ? "It gave no reason." : Truncation.withEllipsis(why, MAX_LENGTH)),
                List.of());
    }

    private static HookOutcome adding(String text) {
        return new HookOutcome(
                Optional.empty(), text.isBlank() ? List.of() : List.of(Truncation.withEllipsis(text, MAX_LENGTH)));
    }
}
