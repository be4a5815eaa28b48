package dev.tenon.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.internal.session.LogFile;
import dev.tenon.app.chat.Chat;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.IndexMeter;
import dev.tenon.app.launch.Interruption;
import dev.tenon.app.launch.ModelOptions;
import dev.tenon.app.launch.OwnCall;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.launch.ResumeOptions;
import dev.tenon.app.launch.UsageException;
import dev.tenon.app.wire.Envelope;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.box.Setup;
import dev.tenon.tools.internal.box.Toolbox;
import dev.tenon.tools.internal.files.Problems;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that all subcommands share, and how their errors are shown. */
@Command(
        name = "tenon",
        description = "A coding agent that merges edits and finds code locally. Without a command, chats with it.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT)
public final class TenonCommand implements Callable<Integer> {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;
    static final int INTERRUPTED = 130;

    final Console console;

    @Option(
            names = "-C",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "The workspace; by default the current folder.")
    private @Nullable Path folder;

    @Mixin
    private final ModelOptions models = new ModelOptions();

    @Mixin
    private final PermissionOptions permissions = new PermissionOptions();

    @Mixin
    private final ResumeOptions resume = new ResumeOptions();

    private TenonCommand(Console console) {
        this.console = console;
    }

    /** Returns the parser for the whole command line. */
    public static CommandLine commandLine(Console console) {
        TenonCommand tenon = new TenonCommand(console);
        CommandLine line = new CommandLine(tenon);
        line.getCommandSpec().version("tenon " + Console.version());
        return line.addSubcommand(new RunCommand(tenon))
                .addSubcommand(new ApplyCommand(tenon))
                .addSubcommand(new SearchCommand(tenon))
                .addSubcommand(new GrepCommand(tenon))
                .addSubcommand(new UndoCommand(tenon))
                .addSubcommand(new CallCommand(tenon))
                .addSubcommand(new SessionsCommand(tenon))
                .addSubcommand(new StatsCommand(tenon))
                .addSubcommand(new McpCommand(tenon))
                .addSubcommand(new AcpCommand(tenon))
                .addSubcommand(new ServeCommand(tenon))
                .addSubcommand(new SkillsCommand(tenon))
                .addSubcommand(new TrustCommand(tenon))
                .addSubcommand(new DoctorCommand(tenon))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionStrategy(TenonCommand::execute)
                .registerConverter(Mode.class, converter(Mode::parse))
                .registerConverter(Rule.class, converter(Rule::new))
                .setOut(new PrintWriter(console.out(), true, UTF_8))
                .setErr(new PrintWriter(console.err(), true, UTF_8))
                .setParameterExceptionHandler((problem, args) -> tenon.reportUsage(problem))
                .setExecutionExceptionHandler((problem, command, parsed) -> tenon.report(problem));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Optional<LogFile> earlier = resume.find(console, workspace());
        Chat.run(console, workspaceOf(earlier), models, permissions, earlier);
        return DONE;
    }

    /** The chat's options would have no effect on a subcommand, and a --deny that has none is a danger. */
    private static int execute(CommandLine.ParseResult parsed) {
        for (CommandLine.Model.OptionSpec option : parsed.matchedOptions()) {
            if (parsed.hasSubcommand() && !option.longestName().matches("-C|--help|--version")) {
                throw new CommandLine.ParameterException(
                        parsed.subcommand().commandSpec().commandLine(),
                        option.longestName() + " goes after the command");
            }
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    boolean hasNamedWorkspace() {
        return folder != null;
    }

    Path workspace() {
        Path workspace = folder == null ? console.folder() : console.folder().resolve(folder);
        if (!Files.isDirectory(workspace)) {
            throw new UsageException("-C needs a folder, and " + folder + " is not one");
        }
        return workspace;
    }

    /** Returns the workspace that -C names, or else that of a conversation. */
    Path workspaceOf(Optional<LogFile> conversation) throws IOException {
        if (folder != null || conversation.isEmpty()) {
            return workspace();
        }
        Path own = Path.of(conversation.get().header().workspace());
        if (!Files.isDirectory(own)) {
            throw new IOException("The conversation's workspace, " + own + ", is gone. Name another with -C.");
        }
        return own;
    }

    /** Runs one tool on behalf of a person. */
    ToolResult call(Setup setup, String tool, ObjectNode arguments) throws IOException, InterruptedException {
        try (Toolbox toolbox =
                setup.attended().onIndexing(new IndexMeter(console.err())).open()) {
            return Interruption.during(() -> OwnCall.run(toolbox, tool, arguments));
        }
    }

    ToolResult call(String tool, ObjectNode arguments) throws IOException, InterruptedException {
        return call(console.setup(workspace()), tool, arguments);
    }

    /** Prints a result as its envelope, or else as the given text, and returns the exit code. */
    int print(ToolResult result, boolean json, Function<ToolResult.Success, String> text) {
        if (json) {
            console.out().println(Envelope.of(result));
        } else if (result instanceof ToolResult.Success success) {
            console.out().print(text.apply(success));
        } else if (result instanceof ToolResult.Failure failure) {
            console.err().println("tenon: " + failure.message());
        }
        return result instanceof ToolResult.Success ? DONE : FAILED;
    }

    private int reportUsage(CommandLine.ParameterException problem) {
        CommandLine command = problem.getCommandLine();

        console.err().println("tenon: " + problem.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(problem, command.getErr());
        console.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return WRONG_USAGE;
    }

    private int report(Exception problem) {
        if (problem instanceof InterruptedException) {
            return INTERRUPTED;
        }
        console.err()
                .println("tenon: "
                        + (problem instanceof UsageException ? problem.getMessage() : Problems.describe(problem)));
        return problem instanceof UsageException ? WRONG_USAGE : FAILED;
    }

    private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        };
    }
}
