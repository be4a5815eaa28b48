package dev.tenon.app.acp;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.custom.CustomCommands;
import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.event.Question;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.rpc.JsonRpcPeer;
import dev.tenon.app.rpc.RpcException;
import dev.tenon.app.session.AgentSession;
import dev.tenon.app.session.ModelOptions;
import dev.tenon.model.Model;
import dev.tenon.tools.permission.Answer;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.settings.McpSettings;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** One conversation in an editor. */
final class AcpSession implements Closeable {
    private static final Duration DECIDE_TIMEOUT = Duration.ofDays(30);

    private final EditorConnection editor;
    private final SessionUpdates updates;
    private final AgentSession open;
    private final ReentrantLock prompting = new ReentrantLock(true);
    private @Nullable Thread working;
    /** How many prompts have been read and not answered, and how many of those have been cancelled. */
    private int unanswered;

    private int cancelled;
    private String failure = "";

    AcpSession(
            JsonRpcPeer peer,
            Console console,
            JsonNode fileAbilities,
            ToolboxSetup setup,
            Model model,
            ModelOptions models,
            Optional<StoredConversation> earlier,
            List<McpSettings> servers)
            throws IOException {
        editor = new EditorConnection(peer, fileAbilities);
        open = new AgentSession(console, earlier, setup.buffers(editor).servers(servers), model, models, console::warn);
        updates = new SessionUpdates(editor, open.agent(), setup.root(), console.keys());
        open.onEvent(this::handle);
        editor.session = open.agent().id();
    }

    String id() {
        return open.agent().id();
    }

    ObjectNode describe() {
        ObjectNode result = JsonNodeFactory.instance.objectNode().put("sessionId", id());
        ObjectNode modes = result.putObject("modes")
                .put("currentModeId", open.agent().mode().toString());
        for (Mode mode : Mode.values()) {
            modes.withArray("availableModes")
                    .addObject()
                    .put("id", mode.toString())
                    .put("name", mode.toString())
                    .put("description", PermissionOptions.describe(mode));
        }
        return result.set("configOptions", options().list());
    }

    SessionOptions options() {
        return new SessionOptions(open);
    }

    void announceCommands() {
        updates.sendCommands(new CustomCommands(open.agent().toolbox(), warning -> {}).list());
    }

    void replay() throws IOException {
        updates.replay(open.agent().conversation());
    }

    JsonNode setMode(Mode mode) {
        open.agent().setMode(mode);
        return JsonNodeFactory.instance.objectNode();
    }

    synchronized void expectPrompt() {
        unanswered++;
    }

    synchronized void cancel() {
        if (cancelled == 0 && working != null) {
            working.interrupt();
        }
        cancelled = unanswered;
    }

    /** A prompt that comes while one is running waits its turn. */
    JsonNode prompt(JsonNode blocks) throws IOException {

        EndReason reason;
        prompting.lock();
        try {
            reason = begin()
                    ? open.agent()
                            .run(open.expanded(PromptBlocks.taskOf(
                                    blocks, open.agent().toolbox().root())))
                            .reason()
                    : EndReason.INTERRUPTED;
            updates.sendUsage();
            if (reason == EndReason.ERROR) {
                throw new RpcException(RpcException.INTERNAL_ERROR, failure);
            }
        } catch (InterruptedException e) {
            reason = EndReason.INTERRUPTED;
        } finally {
            end();
            prompting.unlock();
        }
        return JsonNodeFactory.instance
                .objectNode()
                .put(
                        "stopReason",
                        switch (reason) {
                            case INTERRUPTED -> "cancelled";
                            case MAX_STEPS, MAX_COST, MAX_TIME -> "max_turn_requests";
                            case DONE, STUCK, ERROR -> "end_turn";
                        });
    }

    @Override
    public void close() throws IOException {
        cancel();
        prompting.lock();
        try {
            open.close();
        } finally {
            prompting.unlock();
        }
    }

    private synchronized boolean begin() {
        working = Thread.currentThread();
        return cancelled == 0;
    }

    private synchronized void end() {
        working = null;
        unanswered = Math.max(0, unanswered - 1);
        cancelled = Math.max(0, cancelled - 1);
        Thread.interrupted();
    }

    /** The agent waits for the answer on this same thread, so an interrupt in its place ends the task. */
    private void handle(Event event) {
        updates.send(event);
        try {
            if (event instanceof Event.Failed failed) {
                failure = failed.message();
            } else if (event instanceof Event.PermissionRequired required) {
                required.request().answer(permit(required));
            } else if (event instanceof Event.Asking asking) {
                asking.question().answer(ask(asking.question()));
            }
        } catch (IOException | InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Answer permit(Event.PermissionRequired required) throws IOException, InterruptedException {
        ArrayNode options = JsonNodeFactory.instance.arrayNode();
        option(options, "once", "Allow", "allow_once");
        if (!required.request().rules().isEmpty()) {
            option(
                    options,
                    "always",
                    "Allow "
                            + required.request().rules().stream()
                                    .map(Rule::text)
                                    .collect(joining(", ")) + " in this conversation",
                    "allow_always");
        }
        option(options, "reject", "Reject", "reject_once");
        return switch (choose(updates.describe(required), options)) {
            case "once" -> Answer.Allow.ONCE;
            case "always" -> Answer.Allow.FOR_CONVERSATION;
            default -> new Answer.Deny("");
        };
    }

    /** The protocol's only question is one for permission, and that takes no words. */
    private String ask(Question question) throws IOException, InterruptedException {
        String inWords = "They will answer in their next message, so end your turn with the question.";
        ArrayNode options = JsonNodeFactory.instance.arrayNode();
        question.choices().forEach(choice -> option(options, choice, choice, "allow_once"));
        option(options, inWords, "Answer in words", "reject_once");
        return question.choices().isEmpty()
                ? inWords
                : choose(
                        options.objectNode()
                                .put("toolCallId", updates.lastCall())
                                .put("title", question.text()),
                        options);
    }

    private String choose(JsonNode call, ArrayNode options) throws IOException, InterruptedException {
        JsonNode outcome = editor.ask(
                        "session/request_permission",
                        options.objectNode().<ObjectNode>set("toolCall", call).set("options", options),
                        DECIDE_TIMEOUT)
                .path("outcome");
        if (!outcome.has("optionId")) {
            throw new InterruptedException();
        }
        return outcome.get("optionId").asText();
    }

    private static void option(ArrayNode options, String id, String name, String kind) {
        options.addObject().put("optionId", id).put("name", name).put("kind", kind);
    }
}
