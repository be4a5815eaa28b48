package dev.tenon.agent.internal.hook;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.base.text.Truncation;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Answer;
import dev.tenon.tools.permission.PermissionRequest;
import dev.tenon.tools.result.ToolResults;
import dev.tenon.tools.settings.Hook;
import dev.tenon.tools.toolbox.PreparedCall;
import dev.tenon.tools.toolbox.ToolDefinition;
import dev.tenon.tools.toolbox.Toolbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A call with its hooks. They see it before the user is asked about it, or else just before it runs. */
final class HookedCall implements PreparedCall {
    /** Claude Code's names for arguments, which hooks that were written for it look for. */
    private static final Map<String, String> ALIASES = Map.of(
            "oldText", "old_string", "newText", "new_string", "update", "new_string", "replaceAll", "replace_all");

    private final Hooks hooks;
    private final ToolCall call;
    private final Function<JsonNode, PreparedCall> prepare;
    private final Toolbox toolbox;
    private final List<String> remarks = new ArrayList<>();
    private Optional<String> blockReason = Optional.empty();
    private JsonNode arguments;
    private PreparedCall checked;
    private Consumer<PermissionRequest> asker = request -> request.answer(new Answer.Deny(""));
    private boolean preToolUseRan;

    HookedCall(
            Hooks hooks, ToolCall call, JsonNode arguments, Function<JsonNode, PreparedCall> prepare, Toolbox toolbox) {
        this.hooks = hooks;
        this.call = call;
        this.arguments = arguments;
        this.prepare = prepare;
        checked = prepare.apply(arguments);
        this.toolbox = toolbox;
    }

    @Override
    public List<Effect> effects() {
        return checked.effects();
    }

    @Override
    public boolean needsPermission() {
        return checked.needsPermission();
    }

    @Override
    public void decide(Consumer<PermissionRequest> asker) throws InterruptedException {
        this.asker = asker;
        if (!checked.needsPermission()) {
            return;
        }
        runPreToolUse();
        if (blockReason.isEmpty() && checked.needsPermission()) {
            blockReason = fire(Hook.Event.PERMISSION_REQUEST, event(Hook.Event.PERMISSION_REQUEST))
                    .blockReason();
        }
        if (blockReason.isEmpty()) {
            checked.decide(asker);
        }
    }

    @Override
    public ToolResult run() throws InterruptedException {
        if (!preToolUseRan) {
            runPreToolUse();
            // With the arguments that a hook has given it, the call may need permission after all.
            decide(asker);
        }
        if (blockReason.isPresent()) {
            return new ToolResult.Failure(ErrorCode.DENIED, "The user's hook refused this: " + blockReason.get());
        }
        ToolResult result = checked.run();
        try {
            HookOutcome outcome = result instanceof ToolResult.Success success
                    ? fire(
                            Hook.Event.POST_TOOL_USE,
                            event(Hook.Event.POST_TOOL_USE).set("tool_response", response(success)))
                    : fire(
                            Hook.Event.POST_TOOL_USE_FAILURE,
                            event(Hook.Event.POST_TOOL_USE_FAILURE).put("error", result.text()));
            outcome.blockReason().ifPresent(remarks::add);
        } catch (InterruptedException e) {
            // The call has run, so its result must not be lost.
            Thread.currentThread().interrupt();
        }
        String more = remarks.stream()
                .map(remark -> "\n[From the user's hook: " + remark + "]")
                .collect(joining());
        return ToolResults.wrap("", result, more);
    }

    private static JsonNode response(ToolResult.Success success) {
        JsonNode data = new ObjectMapper().valueToTree(success.data());
        return data instanceof ObjectNode fields && fields.has("output")
                ? fields.set("stdout", fields.get("output"))
                : data;
    }

    private void runPreToolUse() throws InterruptedException {
        if (!preToolUseRan) {
            preToolUseRan = true;
            blockReason = fire(Hook.Event.PRE_TOOL_USE, event(Hook.Event.PRE_TOOL_USE))
                    .blockReason();
        }
    }

    private HookOutcome fire(Hook.Event kind, ObjectNode event) throws InterruptedException {
        HookOutcome outcome = hooks.fire(event, kind, call.name(), effects());
        remarks.addAll(outcome.context());
        if (kind == Hook.Event.PRE_TOOL_USE || kind == Hook.Event.PERMISSION_REQUEST) {
            update(outcome.updatedInput());
        }
        return outcome;
    }

    /** The call is checked anew. Arguments that only Claude Code's tool has are left out. */
    private void update(JsonNode changes) {
        if (changes.isEmpty() || !(arguments instanceof ObjectNode given)) {
            return;
        }
        JsonNode known = toolbox.find(call.name())
                .map(tool -> ToolDefinition.of(tool).schema().path("properties"))
                .orElse(given);
        ObjectNode own = given.objectNode();
        changes.forEachEntry((name, value) -> Stream.concat(
                        Stream.of(name, name.replace("file_path", "path")),
                        ALIASES.keySet().stream().filter(each -> name.equals(ALIASES.get(each))))
                .filter(known::has)
                .findFirst()
                .ifPresent(key -> own.set(key, value)));
        if (!own.isEmpty()) {
            arguments = given.deepCopy().setAll(own);
            checked = prepare.apply(arguments);
            remarks.add("It changed the arguments: " + Truncation.withEllipsis(own.toString(), 500));
        }
    }

    /** A patch names its files in its text, so they are taken from the effects. */
    private ObjectNode event(Hook.Event kind) {
        ObjectNode event = hooks.event(kind).put("tool_name", call.name()).put("tool_use_id", call.id());
        ObjectNode input = arguments instanceof ObjectNode given ? given.deepCopy() : event.objectNode();
        ALIASES.forEach(
                (own, foreign) -> Optional.ofNullable(input.get(own)).ifPresent(value -> input.set(foreign, value)));
        if (input.has("edits")) {
            input.put("new_string", String.join("\n", input.get("edits").findValuesAsText("update")));
        }
        boolean reads = toolbox.find(call.name())
                .filter(tool -> tool.kind() == Tool.Kind.READ)
                .isPresent();
        List<String> files = effects().stream()
                .flatMap(effect -> effect instanceof Effect.Write write
                        ? Stream.of(write.path())
                        : effect instanceof Effect.Read read && reads ? Stream.of(read.path()) : Stream.empty())
                .map(path -> toolbox.root().resolve(path).toString())
                .toList();
        if (!files.isEmpty()) {
            files.forEach(input.put("file_path", files.get(0)).putArray("file_paths")::add);
        }
        return event.set("tool_input", input);
    }
}
