package dev.tenon.app.cli.manage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.agent.conversations.Conversations;
import dev.tenon.agent.log.StoredConversation;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Interruption;
import dev.tenon.app.report.MarkdownExport;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.app.usage.Option;
import dev.tenon.app.usage.Options;
import dev.tenon.app.usage.UsageException;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** {@code tenon sessions}: the stored conversations. */
public final class SessionCommands {
    private static final int MAX_TITLE_LENGTH = 70;

    private SessionCommands() {}

    private static Option<String> idIn(Options usage) {
        return usage.operand("ID", "An id from 'tenon sessions', or its start or end.")
                .required();
    }

    private static void printMarkdown(StoredConversation log, boolean whole, PrintStream out) throws IOException {
        MarkdownExport.write(log, whole, paragraph -> out.println(ControlCharacters.escape(paragraph) + "\n"));
    }

    private static void printMessages(StoredConversation log, PrintStream out) throws IOException {
        out.println(
                JsonNodeFactory.instance.objectNode().<JsonNode>set("messages", Conversations.toOpenAiMessages(log)));
    }

    /** Lists them, the latest first. */
    public static final class Listing extends Command {
        private final Option<String> all = usage.flag("--all", "List those of all workspaces.");
        private final Option<String> json = usage.flag("--json", "Print the list as JSON.");

        public Listing(Console console) {
            super(console);
        }

        @Override
        public int run() throws IOException {
            List<StoredConversation> logs =
                    all.isGiven() ? console.conversations() : console.conversationsIn(workspace());
            ArrayNode rows = JsonNodeFactory.instance.arrayNode();
            for (StoredConversation log : logs) {
                Instant updated = Files.getLastModifiedTime(log.path()).toInstant();
                String title = Truncation.firstLine(log.firstRequest(), MAX_TITLE_LENGTH);
                String workspace = log.header().workspace();
                rows.addObject()
                        .put("id", log.id())
                        .put("workspace", workspace)
                        .put("updated", updated.toString())
                        .put("title", title);
                if (!json.isGiven()) {
                    console.out()
                            .println(ControlCharacters.escape("%s  %tF %<tR  %s%s"
                                    .formatted(
                                            log.id(),
                                            updated.atZone(ZoneId.systemDefault()),
                                            all.isGiven() ? workspace + "  " : "",
                                            title)));
                }
            }
            if (json.isGiven()) {
                console.out().println(rows);
            } else if (logs.isEmpty()) {
                console.err()
                        .println("There are no conversations"
                                + (all.isGiven() ? "." : " in this workspace; --all lists the others."));
            }
            return DONE;
        }
    }

    /** Shows one in short. */
    public static final class Show extends Command {
        private final Option<String> id = idIn(usage);
        private final Option<String> json =
                usage.flag("--json", "Print its messages, as 'export --format openai' does.");

        public Show(Console console) {
            super(console);
        }

        @Override
        public int run() throws IOException {
            StoredConversation log = console.sessions().find(id.get());
            if (json.isGiven()) {
                printMessages(log, console.out());
            } else {
                printMarkdown(log, false, console.out());
            }
            return DONE;
        }
    }

    /** Prints one in full. */
    public static final class Export extends Command {
        private final Option<String> id = idIn(usage);
        private final Option<String> format = usage.option(
                        "--format", "FORMAT", "markdown (the default), openai or jsonl (the log itself).")
                .offering(List.of("markdown", "openai", "jsonl"));

        public Export(Console console) {
            super(console);
        }

        @Override
        public int run() throws IOException {
            StoredConversation log = console.sessions().find(id.get());
            switch (format.value().orElse("markdown")) {
                case "markdown" -> printMarkdown(log, true, console.out());
                case "openai" -> printMessages(log, console.out());
                case "jsonl" -> Files.copy(log.path(), console.out());
                default -> throw new UsageException("--format must be markdown, openai or jsonl");
            }
            return DONE;
        }
    }

    /** Copies one. */
    public static final class Fork extends Command {
        private final Option<String> id = idIn(usage);
        private final Option<Integer> before =
                usage.option("--before", "TURN", "Leave out this turn and all after it.", Integer::valueOf);

        public Fork(Console console) {
            super(console);
        }

        @Override
        public int run() throws IOException {
            Conversations sessions = console.sessions();
            OptionalInt end = before.value().map(OptionalInt::of).orElse(OptionalInt.empty());
            console.out().println(sessions.fork(sessions.find(id.get()), end).id());
            return DONE;
        }
    }

    /** Takes turns back. */
    public static final class Rewind extends Command {
        private final Option<String> id = idIn(usage);
        private final Option<Integer> turn = usage.operand(
                        "TURN", "Its number, from 'tenon sessions show'.", Integer::valueOf)
                .required();
        private final Option<String> keepFiles = usage.flag("--keep-files", "Leave the files as they are.");

        public Rewind(Console console) {
            super(console);
        }

        @Override
        public int run() throws IOException, InterruptedException {
            StoredConversation stored = console.sessions().find(id.get());
            try (Toolbox toolbox = keepFiles.isGiven()
                    ? null
                    : console.setup(workspaceOf(Optional.of(stored))).open()) {
                String files = Interruption.during(
                        () -> console.sessions().rewind(stored, turn.get(), Optional.ofNullable(toolbox)));
                console.out().println("Went back to before turn " + turn.get() + ". " + files);
            }
            return DONE;
        }
    }
}
