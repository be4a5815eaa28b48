package dev.tenon.agent.internal.hook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.storage.ConversationLog;
import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.base.text.Truncation;
import dev.tenon.model.ToolCall;
import dev.tenon.shell.process.ChildProcess;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.settings.Hook;
import dev.tenon.tools.toolbox.PreparedCall;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The hooks and webhooks of one conversation. A hook can hold work back, and can never permit any. */
public final class Hooks implements AutoCloseable {
    /** A hook that objects to the end this often in one task will not stop doing so. */
    private static final int MAX_OBJECTIONS = 3;

    private final Toolbox toolbox;
    private final ConversationLog log;
    private final Consumer<String> warnings;
    private final List<Hook> hooks;
    private final List<Webhook> webhooks;
    private final Queue<String> notes = new ConcurrentLinkedQueue<>();
    private boolean begun;
    private int objections;

    /** {@code warnings} is told on any thread. */
    public Hooks(Toolbox toolbox, ConversationLog log, Consumer<String> warnings) {
        this.toolbox = toolbox;
        this.log = log;
        this.warnings = warnings;
        hooks = toolbox.settings().hooks();
        webhooks = toolbox.settings().webhooks().stream()
                .map(settings -> new Webhook(settings, toolbox.environment(), warnings))
                .toList();
    }

    /** Is called before each task. The session starts with the first. */
    public void begin(boolean resumed) throws InterruptedException {
        objections = 0;
        if (!begun) {
            begun = true;
            String source = resumed ? "resume" : "startup";
            notes.addAll(fire(event(Hook.Event.SESSION_START).put("source", source), Hook.Event.SESSION_START, source)
                    .context());
        }
    }

    /** Returns why the user's words may not go to the model, if they may not. */
    public Optional<String> checkPrompt(String text) throws InterruptedException {
        HookOutcome outcome =
                run(event(Hook.Event.USER_PROMPT_SUBMIT).put("prompt", text), Hook.Event.USER_PROMPT_SUBMIT, "");
        if (outcome.blockReason().isEmpty()) {
            tell(event(Hook.Event.USER_PROMPT_SUBMIT).put("prompt", text), Hook.Event.USER_PROMPT_SUBMIT);
            notes.addAll(outcome.context());
        }
        return outcome.blockReason().map(why -> "A hook held the message back: " + why);
    }

    /** Returns what the model must still do although it has answered, if anything. */
    public Optional<String> checkStop(String answer) throws InterruptedException {
        Optional<String> blockReason =
                run(stop(EndReason.DONE, answer), Hook.Event.STOP, "").blockReason();
        if (blockReason.isPresent() && objections++ >= MAX_OBJECTIONS) {
            warnings.accept("Stopping although a hook still objects: " + blockReason.get());
            return Optional.empty();
        }
        return blockReason.map(why -> "A hook says that the task is not done: " + why);
    }

    /** Is called when a task has ended. For one that is done, the commands have run already. */
    public void stopped(Event.End end) {
        ObjectNode event = stop(end.reason(), end.answer());
        tell(event, Hook.Event.STOP);
        if (end.reason() != EndReason.DONE && end.reason() != EndReason.INTERRUPTED) {
            runToTheEnd(event, Hook.Event.STOP);
        }
    }

    /** Returns what hooks have had to say to the model, and forgets it. */
    public List<String> takeNotes() {
        return Stream.generate(notes::poll)
                .takeWhile(Objects::nonNull)
                .map(note -> "From the user's hook:\n" + note)
                .toList();
    }

    /** Returns a call that has the hooks for tools run before and after it. */
    public PreparedCall around(ToolCall call, JsonNode arguments, Function<JsonNode, PreparedCall> prepare) {
        return hooks.isEmpty() && webhooks.isEmpty()
                ? prepare.apply(arguments)
                : new HookedCall(this, call, arguments, prepare, toolbox);
    }

    @Override
    public void close() {
        if (begun) {
            begun = false;
            ObjectNode event = event(Hook.Event.SESSION_END).put("reason", "other");
            tell(event, Hook.Event.SESSION_END);
            runToTheEnd(event, Hook.Event.SESSION_END);
            Webhook.finish(webhooks);
        }
    }

    /** Returns the fields that every event has. */
    ObjectNode event(Hook.Event kind) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("session_id", log.id())
                .put("transcript_path", log.path())
                .put("cwd", toolbox.root().toString())
                .put(
                        "permission_mode",
                        switch (toolbox.permissions().mode()) {
                            case READ_ONLY -> "plan";
                            case ASK -> "default";
                            case EDIT -> "acceptEdits";
                            case AUTO -> "auto";
                            case FULL -> "bypassPermissions";
                        })
                .put("hook_event_name", kind.toString());
    }

    /** Tells the webhooks of an event, and runs the commands whose matcher fits its subject. */
    HookOutcome fire(ObjectNode event, Hook.Event kind, String subject) throws InterruptedException {
        return fire(event, kind, subject, List.of());
    }

    /** The same for a call with some effects. */
    HookOutcome fire(ObjectNode event, Hook.Event kind, String subject, List<Effect> effects)
            throws InterruptedException {
        tell(event, kind);
        return run(event, kind, subject, effects);
    }

    private ObjectNode stop(EndReason reason, String answer) {
        return event(Hook.Event.STOP)
                .put("stop_hook_active", objections > 0)
                .put("last_assistant_message", answer)
                .put("reason", reason.toString());
    }

    private void tell(ObjectNode event, Hook.Event kind) {
        webhooks.forEach(webhook -> webhook.offer(kind, event));
    }

    private void runToTheEnd(ObjectNode event, Hook.Event kind) {
        try {
            run(event, kind, "");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private HookOutcome run(ObjectNode event, Hook.Event kind, String subject) throws InterruptedException {
        return run(event, kind, subject, List.of());
    }

    private HookOutcome run(ObjectNode event, Hook.Event kind, String subject, List<Effect> effects)
            throws InterruptedException {
        List<String> context = new ArrayList<>();
        ObjectNode updated = JsonNodeFactory.instance.objectNode();
        for (Hook hook : hooks) {
            for (ObjectNode each : hook.event() == kind && holds(hook, effects)
                    ? eventsFor(hook, event, subject)
                    : List.<ObjectNode>of()) {
                HookOutcome outcome = hook.async() ? runInBackground(hook, each) : run(hook, each);
                context.addAll(outcome.context());
                outcome.updatedInput().forEachEntry((name, value) -> {
                    if (!value.equals(each.path("tool_input").path(name))) {
                        updated.set(name, value);
                    }
                });
                if (outcome.blockReason().isPresent()) {
                    return new HookOutcome(outcome.blockReason(), context);
                }
            }
        }
        return new HookOutcome(Optional.empty(), context, updated);
    }

    private boolean holds(Hook hook, List<Effect> effects) {
        try {
            return hook.condition().isEmpty() || toolbox.covers(hook.condition().get(), effects);
        } catch (IOException e) {
            return true;
        }
    }

    private HookOutcome runInBackground(Hook hook, ObjectNode event) {
        Threads.startDaemon("tenon-hook", new FutureTask<>(() -> run(hook, event)));
        return new HookOutcome(Optional.empty(), List.of());
    }

    /** A hook that was written for Claude Code knows a tool by that agent's name, and expects one file in each event. */
    private List<ObjectNode> eventsFor(Hook hook, ObjectNode event, String subject) {
        Optional<String> name = Stream.concat(
                        Stream.of(subject), toolbox.find(subject).stream().flatMap(tool -> tool.aliases().stream()))
                .filter(each -> each.isEmpty() || hook.tools().matcher(each).matches())
                .findFirst();
        if (name.isEmpty() || !event.has("tool_name")) {
            return name.map(any -> List.of(event)).orElse(List.of());
        }
        ObjectNode named = event.deepCopy().put("tool_name", name.get());
        List<ObjectNode> byFile = new ArrayList<>();
        for (JsonNode file : event.at("/tool_input/file_paths")) {
            ObjectNode one = named.deepCopy();
            one.withObjectProperty("tool_input").set("file_path", file);
            byFile.add(one);
        }
        return byFile.isEmpty() ? List.of(named) : byFile;
    }

    private HookOutcome run(Hook hook, ObjectNode event) throws InterruptedException {
        String root = toolbox.root().toString();
        try {
            return HookOutcome.of(
                    hook.event(),
                    ChildProcess.run(
                            toolbox.programs(),
                            hook.command(),
                            toolbox.root(),
                            Map.of("TENON_PROJECT_DIR", root, "CLAUDE_PROJECT_DIR", root),
                            log.keys().hide(event.toString()) + "\n",
                            hook.time()));
        } catch (IOException e) {
            warnings.accept("The " + hook.event() + " hook '" + Truncation.firstLine(hook.command(), 60) + "' failed: "
                    + ErrorMessages.describe(e));
            return new HookOutcome(Optional.empty(), List.of());
        }
    }
}
