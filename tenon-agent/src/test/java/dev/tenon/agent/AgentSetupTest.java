package dev.tenon.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.task.Task;
import dev.tenon.model.ScriptedServer;
import dev.tenon.tools.permission.Answer;
import dev.tenon.tools.permission.Mode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentSetupTest {
    @TempDir
    Path root;

    @TempDir
    Path home;

    @Test
    void aProgramAnswersForItsUserAndComesBackToTheConversation() throws IOException {
        try (ScriptedServer server = new ScriptedServer()) {
            server.calls("ask {\"question\":\"Which?\"}")
                    .calls("write {\"path\":\"a\",\"content\":\"x\"}")
                    .says("Done.")
                    .says("Again.");
            AgentSetup setup = new AgentSetup(
                            root, home, server.model("openai/small").open())
                    .mode(Mode.ASK)
                    .attended()
                    .onEvent(event -> {
                        if (event instanceof Event.PermissionRequired required) {
                            required.request().answer(Answer.Allow.ONCE);
                        } else if (event instanceof Event.Asking asking) {
                            asking.question().answer("The second");
                        }
                    });
            String id;
            try (Agent agent = setup.open()) {
                id = agent.run(new Task("Go.")).session();
            }
            try (Agent agent = setup.resume(id).open()) {
                assertThat(agent.run(new Task("More.")).answer()).isEqualTo("Again.");
            }

            assertThat(root.resolve("a")).hasContent("x");
            assertThat(server.requests().get(3).toString()).contains("Go.", "The second", "More.");
        }
    }
}
