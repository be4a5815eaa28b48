package dev.tenon.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.agent.internal.session.LogFile;
import dev.tenon.agent.internal.session.SessionLog;
import dev.tenon.agent.internal.session.Sessions;
import dev.tenon.agent.internal.transcript.Markdown;
import dev.tenon.agent.internal.transcript.OpenAiMessages;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Interruption;
import dev.tenon.app.text.Plain;
import dev.tenon.tools.internal.box.Toolbox;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tenon sessions}: the stored conversations. */
@Command(name = "sessions", description = "List, show, export, fork and rewind conversations.")
final class SessionsCommand implements Callable<Integer> {
    private static final String ID = "An id from the list, or its start or end.";
    private static final int LONGEST_TITLE = 70;

    private final TenonCommand tenon;
    private final Console console;

    @Option(names = "--all", description = "List those of all workspaces.")
    private boolean all;

    @Option(names = "--json", description = "Print the list as JSON.")
    private boolean json;

    /** What a conversation can be exported as. */
    enum Format {
        MARKDOWN,
        OPENAI,
        JSONL
    }

    SessionsCommand(TenonCommand tenon) {
        this.tenon = tenon;
        console = tenon.console;
    }

    @Override
    public Integer call() throws IOException {
        return list(false, false);
    }

    @Command(name = "list", description = "List the workspace's conversations, the latest first (the default).")
    int list(
            @Option(names = "--all", description = "List those of all workspaces.") boolean everywhere,
            @Option(names = "--json", description = "Print the list as JSON.") boolean asJson)
            throws IOException {
        List<LogFile> logs = all || everywhere ? console.conversations() : console.conversationsIn(tenon.workspace());
        ArrayNode rows = JsonNodeFactory.instance.arrayNode();
        for (LogFile log : logs) {
            Instant updated = Files.getLastModifiedTime(log.path()).toInstant();
            String title = Plain.firstLine(log.firstRequest(), LONGEST_TITLE);
            rows.addObject()
                    .put("id", log.id())
                    .put("workspace", log.header().workspace())
                    .put("updated", updated.toString())
                    .put("title", title);
            if (!json && !asJson) {
                console.out()
                        .println(Plain.harmless("%s  %tF %<tR  %s%s"
                                .formatted(
                                        log.id(),
                                        updated.atZone(ZoneId.systemDefault()),
                                        all || everywhere ? log.header().workspace() + "  " : "",
                                        title)));
            }
        }
        if (json || asJson) {
            console.out().println(rows);
        } else if (logs.isEmpty()) {
            console.err()
                    .println(
                            all || everywhere
                                    ? "There are no conversations."
                                    : "There are no conversations in this workspace; --all lists the others.");
        }
        return TenonCommand.DONE;
    }

    @Command(name = "show", description = "Show a conversation's turns, with a line for each call.")
    int show(
            @Parameters(paramLabel = "ID", description = ID) String id,
            @Option(names = "--json", description = "Print its messages, as 'export --format openai' does.")
                    boolean asJson)
            throws IOException {
        if (json || asJson) {
            return export(id, Format.OPENAI);
        }
        Markdown.write(
                console.sessions().find(id),
                false,
                paragraph -> console.out().println(Plain.harmless(paragraph) + "\n"));
        return TenonCommand.DONE;
    }

    @Command(name = "export", description = "Print a conversation in full.")
    int export(
            @Parameters(paramLabel = "ID", description = ID) String id,
            @Option(
                            names = "--format",
                            paramLabel = "FORMAT",
                            defaultValue = "markdown",
                            description = "markdown (the default), openai or jsonl (the log itself).")
                    Format format)
            throws IOException {
        LogFile log = console.sessions().find(id);
        switch (format) {
            case MARKDOWN ->
                Markdown.write(log, true, paragraph -> console.out().println(Plain.harmless(paragraph) + "\n"));
            case OPENAI ->
                console.out()
                        .println(JsonNodeFactory.instance
                                .objectNode()
                                .<JsonNode>set("messages", OpenAiMessages.write(log)));
            case JSONL -> Files.copy(log.path(), console.out());
        }
        return TenonCommand.DONE;
    }

    @Command(name = "fork", description = "Copy a conversation and print the copy's id. No file is changed.")
    int fork(
            @Parameters(paramLabel = "ID", description = ID) String id,
            @Option(names = "--before", paramLabel = "TURN", description = "Leave out this turn and all after it.")
                    @Nullable
                    Integer before)
            throws IOException {
        Sessions sessions = console.sessions();
        console.out()
                .println(sessions.fork(sessions.find(id), before == null ? OptionalInt.empty() : OptionalInt.of(before))
                        .id());
        return TenonCommand.DONE;
    }

    @Command(name = "rewind", description = "Take back a turn and all after it, with what their edits changed.")
    int rewind(
            @Parameters(index = "0", paramLabel = "ID", description = ID) String id,
            @Parameters(index = "1", paramLabel = "TURN", description = "Its number, from 'show'.") int turn,
            @Option(names = "--keep-files", description = "Leave the files as they are.") boolean keepFiles)
            throws IOException, InterruptedException {
        LogFile stored = console.sessions().find(id);
        try (SessionLog log = console.sessions().open(stored);
                Toolbox toolbox = keepFiles
                        ? null
                        : console.setup(tenon.workspaceOf(Optional.of(stored))).open()) {
            String files = Interruption.during(() -> log.rewind(turn, Optional.ofNullable(toolbox)));
            console.out().println("Went back to before turn " + turn + ". " + files);
        }
        return TenonCommand.DONE;
    }
}
