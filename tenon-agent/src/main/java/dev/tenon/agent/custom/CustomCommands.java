package dev.tenon.agent.custom;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.internal.markdown.FrontMatter;
import dev.tenon.agent.internal.markdown.MarkdownFile;
import dev.tenon.agent.internal.skill.Skill;
import dev.tenon.agent.internal.skill.SkillRegistry;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.result.ToolResults;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The commands in Markdown files, and the skills, each of which is a command too. The files are read at each use. */
public final class CustomCommands {
    private static final Pattern CALL = Pattern.compile("(?s)/([\\p{L}\\d_][\\p{L}\\d_.:-]*)(?:\\s+(.*))?");
    private static final Pattern COMMAND_OR_TEXT = Pattern.compile("(?<![^\\s(\\[])!`([^`\\n]+)`|[^!]+|!");
    private static final Pattern MENTION = Pattern.compile("(?<!\\S)@([^\\s\\x00]+?)[.,;:!?)]*(?!\\S)");
    private static final int MAX_ATTACHED = 20;
    private static final int COMMAND_TIMEOUT_MS = 120_000;

    private final Toolbox toolbox;
    private final Consumer<String> warnings;

    /**
     * One command.
     *
     * @param hint what its arguments are, for people
     * @param source its file; empty for a skill
     */
    public record Command(String name, String description, String hint, String source, String template) {}

    /** Takes the toolbox of an agent. */
    public CustomCommands(Toolbox toolbox, Consumer<String> warnings) {
        this.toolbox = toolbox;
        this.warnings = warnings;
    }

    /** Returns them by name. The project's replace the user's, and a skill replaces a command unless it is built in. */
    public List<Command> list() {
        Map<String, Command> all = new TreeMap<>();
        Stream.concat(
                        toolbox.settings().otherAgents().stream()
                                .flatMap(folders ->
                                        MarkdownFile.in(folders.codex().resolve("prompts"), false).stream()),
                        MarkdownFile.ofKind("commands", toolbox).stream())
                .forEach(file -> read(file).ifPresent(command -> all.put(command.name(), command)));
        for (Skill skill : new SkillRegistry(toolbox, warning -> {}).skills().values()) {
            if (skill.origin() == Skill.Origin.BUILT_IN) {
                // Such a skill may bring tools, which only its activation offers.
                all.putIfAbsent(
                        skill.name(),
                        new Command(
                                skill.name(),
                                skill.description(),
                                "",
                                "",
                                "Activate the skill " + skill.name() + ", and follow it."));
            } else {
                all.put(skill.name(), new Command(skill.name(), skill.description(), "", "", skill.text()));
            }
        }
        return List.copyOf(all.values());
    }

    /** Returns the task that a line such as {@code /fix 12} stands for; nothing if it calls no command. */
    public Optional<String> expand(String line) throws InterruptedException {
        Matcher call = CALL.matcher(line);
        Optional<Command> command =
                call.matches() ? named(call.group(1).replaceFirst("^prompts:", "")) : Optional.empty();
        if (command.isEmpty()) {
            return Optional.empty();
        }
        CommandArguments arguments = new CommandArguments(
                Objects.requireNonNullElse(call.group(2), "").strip(),
                command.get().template());
        StringBuilder text = new StringBuilder();
        StringBuilder prose = new StringBuilder();
        for (MatchResult part :
                COMMAND_OR_TEXT.matcher(command.get().template()).results().toList()) {
            String filled = part.group(1) == null ? arguments.fill(part.group(), value -> value) : "";
            text.append(part.group(1) == null ? filled : outputOf(part.group(1), arguments));
            prose.append(filled);
        }
        String rest = arguments.unused().isEmpty() ? "" : "\n\nArguments: " + arguments.unused();
        return Optional.of(text + rest + attachments(prose + rest));
    }

    /** A command in a subfolder also goes by its last name, if no other has that. */
    private Optional<Command> named(String name) {
        List<Command> all = list();
        List<Command> nested = all.stream()
                .filter(command -> command.name().endsWith(":" + name))
                .toList();
        return all.stream()
                .filter(command -> command.name().equals(name))
                .findFirst()
                .or(() -> nested.stream().findFirst().filter(only -> nested.size() == 1));
    }

    private Optional<Command> read(MarkdownFile file) {
        try {
            FrontMatter front = file.read();
            String description = front.get("description").isEmpty()
                    ? front.body().replaceFirst("^[#\\s]+", "")
                    : front.get("description");
            return Optional.of(new Command(
                    file.name().replace(' ', '-'),
                    Truncation.firstLine(description, 200),
                    front.get("argument-hint"),
                    file.path().toString(),
                    front.body()));
        } catch (IOException e) {
            warnings.accept("Going without the command " + file.path() + ": " + ErrorMessages.describe(e));
            return Optional.empty();
        }
    }

    /** What needs permission is left to the model, whose call the user is then asked about. So is what the shell could take an argument for code in. */
    private String outputOf(String template, CommandArguments arguments) throws InterruptedException {
        String line = arguments.fill(template, value -> value);
        boolean plain = arguments
                .fill(template, value -> value.matches("[\\w./:@+,=# -]*") ? value : "")
                .equals(line);
        ToolResult result = plain
                ? call(
                        "exec",
                        JsonNodeFactory.instance
                                .objectNode()
                                .put("command", line)
                                .put("cwd", ".")
                                .put("timeoutMs", COMMAND_TIMEOUT_MS)
                                .put("yieldMs", 2 * COMMAND_TIMEOUT_MS))
                : null;
        return result instanceof ToolResult.Success ran
                ? ToolResults.hasErrors(ran)
                        ? ran.text()
                        : ((ToolData.CommandResult) ran.data()).output().stripTrailing()
                : "(run `" + line + "` to see this)";
    }

    /** Nobody is asked, so neither a secret nor a file outside the workspace can be attached. */
    private String attachments(String text) throws InterruptedException {
        StringBuilder attached = new StringBuilder();
        for (String path : MENTION.matcher(text)
                .results()
                .map(mention -> mention.group(1))
                .distinct()
                .limit(MAX_ATTACHED)
                .toList()) {
            if (call("read", JsonNodeFactory.instance.objectNode().put("path", path))
                    instanceof ToolResult.Success page) {
                attached.append("\n\n<attached path=\"")
                        .append(path)
                        .append("\">\n")
                        .append(page.text())
                        .append("\n</attached>");
            }
        }
        return attached.toString();
    }

    private ToolResult call(String tool, ObjectNode arguments) throws InterruptedException {
        return toolbox.prepare(tool, arguments).run();
    }
}
