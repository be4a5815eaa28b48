package dev.tenon.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.agent.AgentSetup;
import dev.tenon.model.ScriptedServer;
import dev.tenon.model.provider.ModelSetup;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each example in a process of its own, with no more on the class path than it says it needs. */
class ExamplesTest {
    private static final String CART =
            Path.of("../cart").toAbsolutePath().normalize().toString();

    @TempDir
    Path home;

    private String run(Class<?> example, String unneeded, String url, String... args) throws IOException {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.matches(".*(?:" + unneeded + ").*"))
                .collect(joining(File.pathSeparator));
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classPath,
                example.getName());
        builder.command().addAll(List.of(args));
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment().put("OPENAI_BASE_URL", url);
        return new String(
                builder.redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start()
                        .getInputStream()
                        .readAllBytes(),
                UTF_8);
    }

    @Test
    void anEditIsMerged() throws IOException {
        assertThat(run(MergeAnEdit.class, "tenon-(?:search|model|tools|agent)|jackson", ""))
                .isEqualTo("def greet(name):\n    greeting = \"Hello, \"\n    return greeting + name\n");
    }

    @Test
    void aFolderIsSearched() throws IOException {
        assertThat(run(
                        SearchAFolder.class,
                        "tenon-(?:apply|model|tools|agent)",
                        "",
                        CART,
                        home.toString(),
                        "total of a cart"))
                .contains("cart.js:");
    }

    @Test
    void anAgentUsesTheCallersToolAndGivesATypedAnswer() throws IOException {
        try (ScriptedServer model = new ScriptedServer()) {
            model.calls("ticket {\"number\":7}")
                    .says("{\"fixed\":false,\"files\":[\"cart.js\"]}")
                    .calls("read {\"path\":\"cart.js\"}")
                    .says("It adds prices alone.");

            assertThat(run(ReviewATicket.class, "jline", model.url(), CART, home.toString(), "openai/small")
                            .lines())
                    .containsExactly(
                            "Verdict[fixed=false, files=[cart.js]]", "Still working.", "It adds prices alone.");
            assertThat(model.requests().get(1).toString()).contains("Ticket 7: the total");
        }
    }

    @Test
    void aToolCannotTakeAnothersName() {
        AgentSetup setup = new AgentSetup(Path.of(CART), home, new ModelSetup("ollama/unused", Map.of()).open())
                .tool(new ReviewATicket.TicketTool())
                .tool(new ReviewATicket.TicketTool());

        assertThatThrownBy(setup::open).hasMessageContaining("ticket already");
    }
}
