package dev.tenon.agent.internal.main;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.CallResult;
import dev.tenon.agent.internal.hook.Hooks;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.base.text.Truncation;
import dev.tenon.model.ToolCall;
import dev.tenon.model.format.ChatFormat;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.toolbox.PreparedCall;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Runs the checker that a project is set up for after the model's edits, and tells the model what is new in its output.
 * It is a command like any other: if it needs permission, the user is asked once.
 */
final class ProjectChecker {
    private static final int TIMEOUT_MS = 60_000;
    private static final int MAX_LINES = 20;

    private static final List<Checker> USUAL = List.of(
            new Checker("tsc", "--noEmit --pretty false", ".*\\.[cm]?tsx?", List.of("tsconfig.json")),
            new Checker(
                    "ruff",
                    "check --no-fix --no-cache --quiet --output-format concise",
                    ".*\\.pyi?",
                    List.of("ruff.toml", ".ruff.toml", "pyproject.toml")),
            new Checker("go", "vet ./...", ".*\\.go", List.of("go.mod")),
            new Checker("cargo", "check --quiet --offline --message-format short", ".*\\.rs", List.of("Cargo.toml")));

    private static final List<String> OWN_PROGRAMS = List.of("node_modules/.bin/", ".venv/bin/");

    private final Toolbox toolbox;
    private final Conversation conversation;
    private final Hooks hooks;
    private final Set<String> offered = new HashSet<>();
    private final Set<String> givenUp = new HashSet<>();

    /** What each has said in its last run, without the numbers, which edits shift. */
    private final Map<String, Set<String>> said = new HashMap<>();

    private record Checker(String program, String arguments, String files, List<String> settings) {}

    ProjectChecker(Toolbox toolbox, Conversation conversation, Hooks hooks) {
        this.toolbox = toolbox;
        this.conversation = conversation;
        this.hooks = hooks;
    }

    /** Edits that the model has followed with a command of its own are not checked again. */
    void after(List<CallResult> results) throws IOException, InterruptedException {
        List<String> changed = new ArrayList<>();
        for (CallResult result : results) {
            if (result.kind() == Tool.Kind.COMMAND) {
                changed.clear();
            }
            changed.addAll(result.changedFiles() ? result.paths() : List.of());
        }
        for (Checker checker : USUAL) {
            List<String> own = changed.stream()
                    .filter(path ->
                            path.matches(checker.files()) && !toolbox.settings().hasCheckerFor(path))
                    .toList();
            Optional<String> command =
                    own.isEmpty() || givenUp.contains(checker.program()) ? Optional.empty() : commandOf(checker);
            if (command.isPresent()) {
                run(checker.program(), command.get(), own);
            }
        }
    }

    private Optional<String> commandOf(Checker checker) throws IOException {
        boolean isSetUp = false;
        for (String name : checker.settings()) {
            Path file = toolbox.root().resolve(name);
            isSetUp |= Files.isRegularFile(file)
                    && (!name.equals("pyproject.toml")
                            || SourceText.readStart(file, 1 << 18).contains("[tool.ruff"));
        }
        return !isSetUp
                ? Optional.empty()
                : OWN_PROGRAMS.stream()
                        .map(folder -> folder + checker.program())
                        .filter(path -> Files.isExecutable(toolbox.root().resolve(path)))
                        .findFirst()
                        .or(() -> toolbox.programs().find(checker.program()).map(found -> checker.program()))
                        .map(program -> program + " " + checker.arguments());
    }

    private void run(String program, String command, List<String> changed) throws IOException, InterruptedException {
        ObjectNode arguments = JsonNodeFactory.instance
                .objectNode()
                .put("command", command)
                .put("cwd", ".")
                .put("timeoutMs", TIMEOUT_MS)
                .put("yieldMs", 2 * TIMEOUT_MS);
        ToolCall call = new ToolCall("check_" + ChatFormat.newCallId(), "exec", arguments.toString());
        PreparedCall prepared = hooks.around(call, arguments, given -> toolbox.prepare("exec", given));
        boolean isFirst = offered.add(program);
        if (!prepared.effects().stream().allMatch(toolbox::permits)
                && !(isFirst && prepared.needsPermission() && toolbox.isInteractive())) {
            if (isFirst && prepared.needsPermission()) {
                conversation.emit(new Event.Notice(
                        "To have edits checked by " + program + ", give --allow 'exec(" + command + ")'."));
            }
            return;
        }
        conversation.emit(new Event.Called(call.id(), call.name(), arguments));
        prepared.decide(request -> conversation.emit(new Event.PermissionRequired(call.id(), request)));
        ToolResult result = prepared.run();
        conversation.emit(new Event.Returned(call.id(), result));
        if (!(result instanceof ToolResult.Success success
                && success.data() instanceof ToolData.CommandResult ran
                && ran.status().equals("exited"))) {
            givenUp.add(program);
            return;
        }
        List<String> lines = ran.wentWrong()
                ? ran.output()
                        .lines()
                        .filter(line -> line.matches("\\S.*\\.\\w+[:(]\\d+.*"))
                        .toList()
                : List.of();
        Optional<Set<String>> before = Optional.ofNullable(said.put(
                program, lines.stream().map(ProjectChecker::withoutNumbers).collect(Collectors.toSet())));
        // At first it is not known which errors are old, so only those in the changed files are told.
        List<String> news = lines.stream()
                .filter(line -> before.map(old -> !old.contains(withoutNumbers(line)))
                        .orElseGet(() -> changed.stream().anyMatch(line::contains)))
                .limit(MAX_LINES)
                .toList();
        if (!news.isEmpty()) {
            conversation.append(new LogEntry.Note(
                    "[After your edits, `" + command + "` reports:\n"
                            + news.stream()
                                    .map(line -> Truncation.withEllipsis(line, 300))
                                    .collect(joining("\n")) + "]",
                    ""));
        }
    }

    private static String withoutNumbers(String line) {
        return line.replaceAll("\\d+", "");
    }
}
