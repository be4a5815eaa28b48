package dev.tenon.agent.internal.hook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.prompt.ToolNames;
import dev.tenon.agent.internal.session.SessionLog;
import dev.tenon.model.ToolCall;
import dev.tenon.tools.internal.Cut;
import dev.tenon.tools.internal.box.Call;
import dev.tenon.tools.internal.box.Toolbox;
import dev.tenon.tools.internal.files.Problems;
import dev.tenon.tools.internal.process.Errand;
import dev.tenon.tools.internal.settings.Hook;
import dev.tenon.tools.internal.settings.HookEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The hooks and webhooks of one conversation. A hook can hold work back, and can never permit any. */
public final class Hooks implements AutoCloseable {
    /** A hook that objects to the end this often in one task will not stop doing so. */
    private static final int MOST_OBJECTIONS = 3;

    private final Toolbox toolbox;
    private final SessionLog log;
    private final Consumer<String> warnings;
    private final List<Hook> hooks;
    private final List<Webhook> webhooks;
    private final Queue<String> notes = new ConcurrentLinkedQueue<>();
    private boolean begun;
    private int objections;

    /** {@code warnings} is told on any thread. */
    public Hooks(Toolbox toolbox, SessionLog log, Consumer<String> warnings) {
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
            notes.addAll(fire(event(HookEvent.SESSION_START).put("source", source), HookEvent.SESSION_START, source)
                    .context());
        }
    }

    /** Returns why the user's words may not go to the model, if they may not. */
    public Optional<String> vetPrompt(String text) throws InterruptedException {
        Reaction reaction =
                run(event(HookEvent.USER_PROMPT_SUBMIT).put("prompt", text), HookEvent.USER_PROMPT_SUBMIT, "");
        if (reaction.veto().isEmpty()) {
            tell(event(HookEvent.USER_PROMPT_SUBMIT).put("prompt", text), HookEvent.USER_PROMPT_SUBMIT);
            notes.addAll(reaction.context());
        }
        return reaction.veto().map(why -> "A hook held the message back: " + why);
    }

    /** Returns what the model must still do although it has answered, if anything. */
    public Optional<String> vetStop(String answer) throws InterruptedException {
        Optional<String> veto =
                run(stop(EndReason.DONE, answer), HookEvent.STOP, "").veto();
        if (veto.isPresent() && objections++ >= MOST_OBJECTIONS) {
            warnings.accept("Stopping although a hook still objects: " + veto.get());
            return Optional.empty();
        }
        return veto.map(why -> "A hook says that the task is not done: " + why);
    }

    /** Is called when a task has ended. For one that is done, the commands have run already. */
    public void stopped(Event.End end) {
        ObjectNode event = stop(end.reason(), end.answer());
        tell(event, HookEvent.STOP);
        if (end.reason() != EndReason.DONE && end.reason() != EndReason.INTERRUPTED) {
            runToTheEnd(event, HookEvent.STOP);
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
    public Call around(ToolCall call, JsonNode arguments, Call checked) {
        return hooks.isEmpty() && webhooks.isEmpty()
                ? checked
                : new HookedCall(this, call, arguments, checked, toolbox.root());
    }

    @Override
    public void close() {
        if (begun) {
            begun = false;
            ObjectNode event = event(HookEvent.SESSION_END).put("reason", "other");
            tell(event, HookEvent.SESSION_END);
            runToTheEnd(event, HookEvent.SESSION_END);
            Webhook.finish(webhooks);
        }
    }

    /** Returns the fields that every event has. */
    ObjectNode event(HookEvent kind) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("session_id", log.id())
                .put("transcript_path", log.stored().path().toString())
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
    Reaction fire(ObjectNode event, HookEvent kind, String subject) throws InterruptedException {
        tell(event, kind);
        return run(event, kind, subject);
    }

    private ObjectNode stop(EndReason reason, String answer) {
        return event(HookEvent.STOP)
                .put("stop_hook_active", objections > 0)
                .put("last_assistant_message", answer)
                .put("reason", reason.toString());
    }

    private void tell(ObjectNode event, HookEvent kind) {
        webhooks.forEach(webhook -> webhook.offer(kind, event));
    }

    private void runToTheEnd(ObjectNode event, HookEvent kind) {
        try {
            run(event, kind, "");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Reaction run(ObjectNode event, HookEvent kind, String subject) throws InterruptedException {
        List<String> context = new ArrayList<>();
        for (Hook hook : hooks) {
            for (ObjectNode each : hook.event() == kind ? eventsFor(hook, event, subject) : List.<ObjectNode>of()) {
                Reaction reaction = run(hook, each);
                context.addAll(reaction.context());
                if (reaction.veto().isPresent()) {
                    return new Reaction(reaction.veto(), context);
                }
            }
        }
        return new Reaction(Optional.empty(), context);
    }

    /** A hook that was written for Claude Code knows a tool by that agent's name, and expects one file in each event. */
    private static List<ObjectNode> eventsFor(Hook hook, ObjectNode event, String subject) {
        Optional<String> name = Stream.concat(Stream.of(subject), ToolNames.foreign(subject).stream())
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

    private Reaction run(Hook hook, ObjectNode event) throws InterruptedException {
        String root = toolbox.root().toString();
        try {
            return Reaction.of(
                    hook.event(),
                    Errand.run(
                            toolbox.programs(),
                            hook.command(),
                            toolbox.root(),
                            Map.of("TENON_PROJECT_DIR", root, "CLAUDE_PROJECT_DIR", root),
                            log.keys().hide(event.toString()) + "\n",
                            hook.time()));
        } catch (IOException e) {
            warnings.accept("The " + hook.event() + " hook '" + Cut.line(hook.command(), 60) + "' failed: "
                    + Problems.describe(e));
            return new Reaction(Optional.empty(), List.of());
        }
    }
}
