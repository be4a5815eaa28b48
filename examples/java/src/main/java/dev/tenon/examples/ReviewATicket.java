package dev.tenon.examples;

import dev.tenon.agent.Agent;
import dev.tenon.agent.AgentSetup;
import dev.tenon.agent.Run;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.task.Limits;
import dev.tenon.agent.task.Task;
import dev.tenon.model.Model;
import dev.tenon.model.provider.ModelSetup;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Runs an agent with a tool of its own: whole for a typed answer, and then one step at a time. */
public final class ReviewATicket {
    private ReviewATicket() {}

    /** What the agent must answer with. */
    public record Verdict(boolean fixed, List<String> files) {}

    /** The schema that the model is shown comes from the record of arguments. */
    static final class TicketTool implements Tool<TicketTool.Arguments> {
        record Arguments(@Doc("The ticket's number") int number) {}

        record Ticket(String text) {}

        @Override
        public String name() {
            return "ticket";
        }

        @Override
        public String description() {
            return "Read a ticket.";
        }

        @Override
        public Class<Arguments> arguments() {
            return Arguments.class;
        }

        @Override
        public List<Effect> effects(Arguments arguments) {
            return List.of();
        }

        @Override
        public ToolResult run(Arguments arguments) {
            Ticket ticket = new Ticket("Ticket " + arguments.number() + ": the total ignores quantities.");
            return new ToolResult.Success("Read a ticket.", ticket.text(), ticket, false);
        }
    }

    /** Takes the workspace, a folder for Tenon's state, and the model as {@code PROVIDER/NAME}. */
    public static void main(String[] args) throws IOException {
        Model model = new ModelSetup(args[2], System.getenv()).open();
        try (Agent agent = new AgentSetup(Path.of(args[0]), Path.of(args[1]), model)
                .mode(Mode.READ_ONLY)
                .tool(new TicketTool())
                .open()) {
            Task task = new Task("Is ticket 7 fixed?").within(Limits.ofSteps(20));
            agent.run(task, Verdict.class).ifPresent(System.out::println);

            Run run = agent.start(new Task("Say why, in a sentence."));
            Optional<Event.End> end = run.step();
            while (end.isEmpty()) {
                System.out.println("Still working.");
                end = run.step();
            }
            System.out.println(end.get().answer());
        }
    }
}
