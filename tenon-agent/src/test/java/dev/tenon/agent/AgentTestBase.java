package dev.tenon.agent;

import dev.tenon.agent.event.EndReason;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.prompt.SystemPrompt;
import dev.tenon.agent.internal.storage.ConversationStore;
import dev.tenon.agent.internal.storage.FileConversationLog;
import dev.tenon.agent.task.Task;
import dev.tenon.model.Model;
import dev.tenon.model.ScriptedServer;
import dev.tenon.model.catalog.ApiKeys;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.settings.Permissions;
import dev.tenon.tools.toolbox.Toolbox;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** An agent in an empty workspace, with a scripted model. */
abstract class AgentTestBase {
    static final String KEY = "sk-0123456789abcdef";

    @TempDir
    Path root;

    @TempDir
    Path home;

    final List<Event> events = new ArrayList<>();
    Consumer<Event> watcher = event -> {};
    ScriptedServer server;
    Model model;
    ConversationStore sessions;
    FileConversationLog log;
    Toolbox toolbox;
    Agent agent;

    @BeforeEach
    void start() throws IOException {
        server = new ScriptedServer();
        model = server.model("openai/small").open();
        sessions = new ConversationStore(home, new ApiKeys(Map.of("OPENAI_API_KEY", KEY)));
        log = sessions.create(root);
        use(new ToolboxSetup(root, home).permissions(new Permissions(Mode.FULL)));
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
        toolbox.close();
        log.close();
    }

    /** Makes a new agent, which knows only what the log has. */
    void use(ToolboxSetup setup) throws IOException {
        Optional.ofNullable(toolbox).ifPresent(Toolbox::close);
        toolbox = setup.forModel().open();
        agent = new Agent(
                model,
                toolbox,
                log,
                event -> {
                    events.add(event);
                    watcher.accept(event);
                },
                SystemPrompt.USUAL);
    }

    /** Opens the conversation again, as another process would, after a change to the text of its log. */
    void reopen(UnaryOperator<String> damage) throws IOException {
        log.close();
        Files.writeString(log.stored().path(), damage.apply(logged()));
        log = sessions.open(sessions.find(log.id()));
        events.clear();
        use(new ToolboxSetup(root, home).permissions(new Permissions(Mode.FULL)));
    }

    EndReason run(String task) throws IOException {
        return run(new Task(task));
    }

    EndReason run(Task task) throws IOException {
        return agent.run(task).reason();
    }

    String logged() throws IOException {
        return Files.readString(log.stored().path());
    }

    /** Returns the messages of the last request as JSON. */
    String sent() {
        return server.requests()
                .get(server.requests().size() - 1)
                .get("messages")
                .toString();
    }

    <E extends Event> List<E> events(Class<E> kind) {
        return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    List<String> results() {
        return events(Event.Returned.class).stream()
                .map(event -> event.result().text())
                .toList();
    }

    /** Returns JSON that was written with single quotes. */
    static String json(String text) {
        return text.replace('\'', '"');
    }
}
