package dev.tenon.app.chat;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.Agent;
import dev.tenon.agent.custom.CustomCommands;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.agent.metrics.ContextUse;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.launch.UserCall;
import dev.tenon.app.session.AgentSession;
import dev.tenon.app.session.ModelOptions;
import dev.tenon.app.text.Style;
import dev.tenon.app.text.TextWrapping;
import dev.tenon.model.Model;
import dev.tenon.model.Profile;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.result.JobState;
import dev.tenon.tools.settings.Settings;
import dev.tenon.tools.toolbox.Toolbox;
import dev.tenon.tools.toolbox.ToolboxSetup;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jline.utils.AttributedString;
import org.jspecify.annotations.Nullable;

/** What a chat has open: a conversation with its model and mode. */
final class ChatSession implements Closeable {
    final Path workspace;
    final ModelOptions models;

    /** What the agent has reported and the screen has yet to show. */
    final Queue<Event> events = new ConcurrentLinkedQueue<>();

    private final PermissionOptions permissions;
    private Console console;
    private ToolboxSetup setup;
    private @Nullable AgentSession open;
    private volatile Optional<Toolbox> usersToolbox = Optional.empty();
    private Optional<Mode> afterPlan = Optional.empty();
    private long used;
    private int window;
    private double cost;

    ChatSession(Console console, Path workspace, ModelOptions models, PermissionOptions permissions)
            throws IOException {
        this.console = console;
        this.workspace = workspace;
        this.models = models;
        this.permissions = permissions;
        setup = console.setup(workspace);
    }

    Console console() {
        return console;
    }

    Settings settings() {
        return setup.settings();
    }

    /** Sets a variable for the rest of this chat. */
    void set(String variable, String value) {
        console = console.with(variable, value);
    }

    /** Changes to an earlier conversation or a new one. If that fails, the present one stays. */
    void open(Optional<StoredConversation> earlier, Model chosen) throws IOException {
        Optional<Mode> mode = Optional.ofNullable(open).map(present -> afterPlan.orElse(mode()));
        setup = open == null ? setup : console.setup(workspace);
        AgentSession next = new AgentSession(
                console,
                earlier,
                permissions.addTo(setup, Mode.ASK).attended(),
                chosen,
                models,
                warning -> events.add(new Event.Notice(warning)));
        next.onEvent(events::add);
        close();
        open = next;
        mode.ifPresent(this::setMode);
        recount();
    }

    void use(Model chosen) throws IOException {
        agent().setModel(chosen);
        recount();
    }

    Model model() {
        return agent().model();
    }

    Agent agent() {
        return requireNonNull(open).agent();
    }

    Toolbox toolbox() {
        return agent().toolbox();
    }

    StoredConversation log() {
        return agent().conversation();
    }

    /** Runs a tool for the user, whom no mode holds back. Its changes belong to the last turn. */
    ToolResult callForUser(String tool, ObjectNode arguments) throws IOException, InterruptedException {
        ToolboxSetup own = console.setup(workspace, warning -> {}).conversation(log().id());
        try (Toolbox toolbox = permissions.addTo(own, Mode.ASK).attended().open()) {
            toolbox.setMode(Mode.FULL);
            toolbox.turns()
                    .begin(log().turns().stream()
                            .map(turn -> turn.request().turn())
                            .reduce("", (earlier, later) -> later));
            usersToolbox = Optional.of(toolbox);
            return UserCall.run(toolbox, tool, arguments);
        } finally {
            usersToolbox = Optional.empty();
        }
    }

    /** Returns the agent's jobs, or those of a command of the user's while that runs. */
    List<JobState> jobs() {
        return usersToolbox.orElseGet(this::toolbox).jobs();
    }

    CustomCommands commands() {
        return new CustomCommands(toolbox(), warning -> {});
    }

    /** Running everything unasked and outside the sandbox takes more than a key. */
    Mode nextMode() {
        return switch (mode()) {
            case ASK -> Mode.EDIT;
            case EDIT -> Mode.AUTO;
            case AUTO -> Mode.READ_ONLY;
            case READ_ONLY, FULL -> Mode.ASK;
        };
    }

    Mode mode() {
        return agent().mode();
    }

    void setMode(Mode mode) {
        afterPlan = Optional.empty();
        agent().setMode(mode);
    }

    boolean isPlanning() {
        return afterPlan.isPresent();
    }

    void beginPlan() {
        afterPlan = afterPlan.or(() -> Optional.of(mode() == Mode.READ_ONLY ? Mode.ASK : mode()));
        agent().setMode(Mode.READ_ONLY);
    }

    void endPlan() {
        afterPlan.ifPresent(this::setMode);
    }

    /** Takes the figures of the status from the agent, which must be idle. */
    void recount() throws IOException {
        ContextUse context = agent().contextUse();
        used = context.used();
        window = context.window();
        cost = agent().cost();
    }

    /** Keeps them up to date while it works. */
    void count(Event event) {
        if (event instanceof Event.Used request) {
            used = Math.max(used, request.usage().input() + request.usage().output());
            cost += request.cost().orElse(0.0);
        } else if (event instanceof Event.Compacted compacted) {
            used = compacted.after();
        }
    }

    /** The model's name gives way in a narrow terminal. */
    AttributedString status(int width) {
        Profile profile = model().profile();
        String rest = String.format(
                Locale.ROOT,
                " · %s · %d%%%s · %s",
                isPlanning() ? "plan" : mode(),
                Math.round(100.0 * (double) used / window),
                width < 60 ? "" : " of context",
                profile.price().isEmpty() ? "cost unknown" : String.format(Locale.ROOT, "$%.2f", cost));
        return Style.join(
                TextWrapping.cut(Style.DIM.of(profile.name()), Math.max(4, width - rest.length())), Style.DIM.of(rest));
    }

    @Override
    public void close() throws IOException {
        if (open != null) {
            open.close();
        }
    }
}
