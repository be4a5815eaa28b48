package dev.tenon.agent.internal.hook;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenon.tools.internal.Cut;
import dev.tenon.tools.internal.process.Errand;
import dev.tenon.tools.internal.settings.HookEvent;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * What hooks said, by Claude Code's conventions.
 *
 * @param veto why what was about to happen must not
 * @param context words for the model
 */
record Reaction(Optional<String> veto, List<String> context) {
    private static final int VETO = 2;
    private static final int LONGEST = 10_000;

    /** Reads what a command left. Any exit code but 0 and 2 is a failure of the hook itself. */
    static Reaction of(HookEvent kind, Errand errand) throws IOException {
        if (errand.code() == VETO) {
            return vetoing(errand.err());
        }
        if (errand.code() != 0) {
            throw new IOException(("exit code " + errand.code() + ". " + Cut.line(errand.err(), 200)).strip());
        }
        Optional<JsonNode> answer = jsonIn(errand.out());
        if (answer.isEmpty()) {
            return adding(kind == HookEvent.SESSION_START || kind == HookEvent.USER_PROMPT_SUBMIT ? errand.out() : "");
        }
        JsonNode json = answer.get();
        JsonNode specific = json.path("hookSpecificOutput");
        // A hook that wants the user asked does not want the call to run unasked.
        if (specific.path("permissionDecision").asText().matches("deny|ask")) {
            return vetoing(specific.path("permissionDecisionReason").asText());
        }
        if (specific.at("/decision/behavior").asText().equals("deny")) {
            return vetoing(specific.at("/decision/message").asText());
        }
        if (!json.path("continue").asBoolean(true) && kind != HookEvent.STOP) {
            return vetoing(json.path("stopReason").asText());
        }
        return json.path("decision").asText().equals("block")
                ? vetoing(json.path("reason").asText())
                : adding(specific.path("additionalContext").asText());
    }

    private static Optional<JsonNode> jsonIn(String out) {
        try {
            return out.startsWith("{") ? Optional.of(new ObjectMapper().readTree(out)) : Optional.empty();
        } catch (JsonProcessingException plainText) {
            return Optional.empty();
        }
    }

    private static Reaction vetoing(String why) {
        return new Reaction(Optional.of(why.isBlank() ? "It gave no reason." : Cut.marked(why, LONGEST)), List.of());
    }

    private static Reaction adding(String text) {
        return new Reaction(Optional.empty(), text.isBlank() ? List.of() : List.of(Cut.marked(text, LONGEST)));
    }
}
