package dev.tenon.agent.internal.hook;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.Results;
import dev.tenon.tools.internal.box.Call;
import dev.tenon.tools.internal.settings.HookEvent;
import dev.tenon.tools.permission.PermissionRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A call with its hooks. They see it before the user is asked about it, or else just before it runs. */
final class HookedCall implements Call {
    /** Claude Code's names for arguments, which hooks that were written for it look for. */
    private static final Map<String, String> ALIASES = Map.of(
            "oldText", "old_string", "newText", "new_string", "update", "new_string", "replaceAll", "replace_all");

    private final Hooks hooks;
    private final ToolCall call;
    private final JsonNode arguments;
    private final Call checked;
    private final Path root;
    private final List<String> remarks = new ArrayList<>();
    private Optional<String> veto = Optional.empty();
    private boolean vetted;

    HookedCall(Hooks hooks, ToolCall call, JsonNode arguments, Call checked, Path root) {
        this.hooks = hooks;
        this.call = call;
        this.arguments = arguments;
        this.checked = checked;
        this.root = root;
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
        if (!checked.needsPermission()) {
            return;
        }
        vet();
        if (veto.isEmpty()) {
            veto = fire(HookEvent.PERMISSION_REQUEST, event(HookEvent.PERMISSION_REQUEST))
                    .veto();
        }
        if (veto.isEmpty()) {
            checked.decide(asker);
        }
    }

    @Override
    public ToolResult run() throws InterruptedException {
        vet();
        if (veto.isPresent()) {
            return new ToolResult.Failure(ErrorCode.DENIED, "The user's hook refused this: " + veto.get());
        }
        ToolResult result = checked.run();
        try {
            Reaction reaction = result instanceof ToolResult.Success success
                    ? fire(
                            HookEvent.POST_TOOL_USE,
                            event(HookEvent.POST_TOOL_USE).set("tool_response", response(success)))
                    : fire(
                            HookEvent.POST_TOOL_USE_FAILURE,
                            event(HookEvent.POST_TOOL_USE_FAILURE).put("error", result.text()));
            reaction.veto().ifPresent(remarks::add);
        } catch (InterruptedException e) {
            // The call has run, so its result must not be lost.
            Thread.currentThread().interrupt();
        }
        String more = remarks.stream()
                .map(remark -> "\n[From the user's hook: " + remark + "]")
                .collect(joining());
        return Results.between("", result, more);
    }

    private static JsonNode response(ToolResult.Success success) {
        JsonNode data = new ObjectMapper().valueToTree(success.data());
        return data instanceof ObjectNode fields && fields.has("output")
                ? fields.set("stdout", fields.get("output"))
                : data;
    }

    private void vet() throws InterruptedException {
        if (!vetted) {
            vetted = true;
            veto = fire(HookEvent.PRE_TOOL_USE, event(HookEvent.PRE_TOOL_USE)).veto();
        }
    }

    private Reaction fire(HookEvent kind, ObjectNode event) throws InterruptedException {
        Reaction reaction = hooks.fire(event, kind, call.name());
        remarks.addAll(reaction.context());
        return reaction;
    }

    /** A patch names its files in its text, so they are taken from the effects. */
    private ObjectNode event(HookEvent kind) {
        ObjectNode event = hooks.event(kind).put("tool_name", call.name()).put("tool_use_id", call.id());
        ObjectNode input = arguments instanceof ObjectNode given ? given.deepCopy() : event.objectNode();
        ALIASES.forEach(
                (own, foreign) -> Optional.ofNullable(input.get(own)).ifPresent(value -> input.set(foreign, value)));
        if (input.has("edits")) {
            input.put("new_string", String.join("\n", input.get("edits").findValuesAsText("update")));
        }
        List<String> files = effects().stream()
                .flatMap(effect -> effect instanceof Effect.Write write
                        ? Stream.of(write.path())
                        : effect instanceof Effect.Read read && call.name().equals("read")
                                ? Stream.of(read.path())
                                : Stream.empty())
                .map(path -> root.resolve(path).toString())
                .toList();
        if (!files.isEmpty()) {
            files.forEach(input.put("file_path", files.get(0)).putArray("file_paths")::add);
        }
        return event.set("tool_input", input);
    }
}
