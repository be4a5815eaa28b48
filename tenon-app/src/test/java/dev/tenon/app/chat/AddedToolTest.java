package dev.tenon.app.chat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.agent.Agent;
import dev.tenon.agent.AgentSetup;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.metrics.ConversationMetrics;
import dev.tenon.agent.metrics.Metrics;
import dev.tenon.agent.task.Task;
import dev.tenon.app.chat.view.EventView;
import dev.tenon.app.launch.Console;
import dev.tenon.app.terminal.Tty;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;
import dev.tenon.model.Usage;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A tool is written in one place, and all else asks it what it is. */
class AddedToolTest {
    @TempDir
    Path root;

    @TempDir
    Path home;

    private final class StampTool implements Tool<StampTool.Arguments> {
        record Arguments(String text, String file) {}

        @Override
        public String name() {
            return "stamp";
        }

        @Override
        public String description() {
            return "Writes a text into a file.";
        }

        @Override
        public Kind kind() {
            return Kind.EDIT;
        }

        @Override
        public List<String> aliases() {
            return List.of("Write");
        }

        @Override
        public String title(JsonNode arguments) {
            return "Stamping " + arguments.path("file").asText();
        }

        @Override
        public Class<Arguments> arguments() {
            return Arguments.class;
        }

        @Override
        public List<Effect> effects(Arguments arguments) {
            return List.of(new Effect.Write(arguments.file()));
        }

        @Override
        public ToolResult run(Arguments arguments) throws IOException {
            Files.writeString(root.resolve(arguments.file()), arguments.text());
            return new ToolResult.Success("Stamped.", "Stamped.", arguments, false);
        }
    }

    @Test
    void itShowsInTheChatTheMetricsAndTheHooks() throws IOException {
        Files.writeString(home.resolve("settings.json"), """
                {"hooks": {"PostToolUse": [{"matcher": "Write", "hooks": [{"command": "cat > hook.json"}]}]}}""");
        Queue<Message.Assistant> replies = new ArrayDeque<>(List.of(
                new Message.Assistant(
                        "", List.of(new ToolCall("1", "stamp", "{\"text\": \"ok\", \"file\": \"a.txt\"}"))),
                new Message.Assistant("Done.", List.of())));
        List<Event> events = new ArrayList<>();
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(screen, true, UTF_8);
        Console console = new Console(InputStream.nullInputStream(), out, out, Map.of(), root, false, false);

        try (Agent agent = new AgentSetup(
                                root, home, (request, deltas) -> new Model.Reply(replies.remove(), Usage.NONE, false))
                        .tool(new StampTool())
                        .onEvent(events::add)
                        .open();
                Tty tty = Tty.of(console, typed -> List.of())) {
            agent.run(new Task("Stamp it"));
            events.forEach(new EventView(tty, agent::title)::show);
            Metrics metrics = ConversationMetrics.of(agent.conversation()).total();

            assertThat(screen.toString(UTF_8)).contains("✓ Stamping a.txt  Stamped.");
            assertThat(metrics.byFormat()).containsExactly(Map.entry("stamp", new Metrics.Edits(1, 1)));
            assertThat(metrics.tokensByKind().get(Metrics.Category.EDIT)).isPositive();
            assertThat(root.resolve("hook.json"))
                    .content()
                    .contains(
                            "\"tool_name\":\"Write\"",
                            root.toRealPath().resolve("a.txt").toString());
        }
    }
}
