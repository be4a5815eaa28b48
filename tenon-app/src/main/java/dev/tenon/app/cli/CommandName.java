package dev.tenon.app.cli;

import dev.tenon.app.cli.manage.DaemonCommand;
import dev.tenon.app.cli.manage.DoctorCommand;
import dev.tenon.app.cli.manage.LoginCommand;
import dev.tenon.app.cli.manage.SessionCommands;
import dev.tenon.app.cli.manage.SetupCommand;
import dev.tenon.app.cli.manage.SkillCommands;
import dev.tenon.app.cli.manage.StatsCommand;
import dev.tenon.app.cli.manage.TrustCommand;
import dev.tenon.app.cli.server.AcpCommand;
import dev.tenon.app.cli.server.McpCommand;
import dev.tenon.app.cli.server.ServeCommand;
import dev.tenon.app.cli.tool.ApplyCommand;
import dev.tenon.app.cli.tool.CallCommand;
import dev.tenon.app.cli.tool.GrepCommand;
import dev.tenon.app.cli.tool.ReferencesCommand;
import dev.tenon.app.cli.tool.RenameCommand;
import dev.tenon.app.cli.tool.SearchCommand;
import dev.tenon.app.cli.tool.UndoCommand;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The commands. Only the class of the one that runs is loaded. */
enum CommandName {
    CHAT("A coding agent that merges edits and finds code locally. Without a command, chats with it."),
    RUN("Have the agent do one task."),
    APPLY("Merge an edit into a file and show the diff."),
    SEARCH("Find code by a question or a name."),
    GREP("Find the lines that match a regular expression."),
    REFERENCES("List the definition and the uses of a symbol."),
    RENAME("Rename a symbol in all files and show the diff."),
    UNDO("Take back Tenon's last change to the workspace."),
    CALL("Run the tool calls on standard input: {\"tool\": ..., \"arguments\": {...}} on each line."),
    SESSIONS("List the workspace's conversations, the latest first."),
    SESSIONS_SHOW("Show a conversation's turns, with a line for each call."),
    SESSIONS_EXPORT("Print a conversation in full."),
    SESSIONS_FORK("Copy a conversation and print the copy's id. No file is changed."),
    SESSIONS_REWIND("Take back a turn and all after it, with what their edits changed."),
    STATS("Show where the tokens of tasks went."),
    SKILLS("List the skills."),
    SKILLS_INSTALL("Install skills for all your projects."),
    SKILLS_REMOVE("Remove an installed skill."),
    MCP("Serve the tools over MCP on standard input and output."),
    MCP_LOGIN("Sign in to an MCP server of the settings."),
    MCP_LOGOUT("Forget the tokens for an MCP server."),
    ACP("Be an editor's agent, over ACP on standard input and output."),
    SERVE("Serve merging and search in the shapes of Morph's API, MCP, and the page of metrics."),
    DAEMON("Show the resident process that makes repeated commands quick."),
    DAEMON_STATUS("Show whether it runs, and for which workspaces."),
    DAEMON_STOP("Stop it. The next command starts another."),
    SETUP("Add Tenon to the configuration of another agent or an editor."),
    TRUST("Show the project's settings, and trust them as they are now."),
    DOCTOR("Check Java, the settings, the model, the grammars, the sandbox and the browser.");

    final String summary;

    CommandName(String summary) {
        this.summary = summary;
    }

    Command command(Console console) {
        return switch (this) {
            case CHAT -> new ChatCommand(console);
            case RUN -> new RunCommand(console);
            case APPLY -> new ApplyCommand(console);
            case SEARCH -> new SearchCommand(console);
            case GREP -> new GrepCommand(console);
            case REFERENCES -> new ReferencesCommand(console);
            case RENAME -> new RenameCommand(console);
            case UNDO -> new UndoCommand(console);
            case CALL -> new CallCommand(console);
            case SESSIONS -> new SessionCommands.Listing(console);
            case SESSIONS_SHOW -> new SessionCommands.Show(console);
            case SESSIONS_EXPORT -> new SessionCommands.Export(console);
            case SESSIONS_FORK -> new SessionCommands.Fork(console);
            case SESSIONS_REWIND -> new SessionCommands.Rewind(console);
            case STATS -> new StatsCommand(console);
            case SKILLS -> new SkillCommands.Listing(console);
            case SKILLS_INSTALL -> new SkillCommands.Install(console);
            case SKILLS_REMOVE -> new SkillCommands.Remove(console);
            case MCP -> new McpCommand(console);
            case MCP_LOGIN, MCP_LOGOUT -> new LoginCommand(console, this == MCP_LOGIN);
            case DAEMON, DAEMON_STATUS, DAEMON_STOP -> new DaemonCommand(console, this == DAEMON_STOP);
            case SETUP -> new SetupCommand(console);
            case ACP -> new AcpCommand(console);
            case SERVE -> new ServeCommand(console);
            case TRUST -> new TrustCommand(console);
            case DOCTOR -> new DoctorCommand(console);
        };
    }

    /** Returns the commands that one more word makes of this one. */
    List<CommandName> next() {
        return Stream.of(values())
                .filter(subcommand ->
                        subcommand != CHAT && subcommand.title().equals(title() + " " + subcommand.word()))
                .toList();
    }

    String word() {
        return name().substring(name().indexOf('_') + 1).toLowerCase(Locale.ROOT);
    }

    /** Returns all the words that call it. */
    String title() {
        return this == CHAT ? "tenon" : "tenon " + name().replace('_', ' ').toLowerCase(Locale.ROOT);
    }
}
