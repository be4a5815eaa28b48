package dev.tenon.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.internal.skill.Installer;
import dev.tenon.agent.internal.skill.Shelf;
import dev.tenon.agent.internal.skill.Skill;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.UsageException;
import dev.tenon.app.text.Plain;
import dev.tenon.tools.internal.Cut;
import dev.tenon.tools.internal.box.Setup;
import dev.tenon.tools.internal.box.Toolbox;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Collection;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tenon skills}: what the agent can be taught for a task. */
@Command(name = "skills", description = "List, install or remove skills.")
final class SkillsCommand implements Callable<Integer> {
    private static final int LONGEST_DESCRIPTION = 80;

    private final TenonCommand tenon;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "ACTION",
            description = "list (the default), install or remove.")
    private String action = "list";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "WHAT",
            description = "To install: a folder, a zip file, a SKILL.md or a URL. To remove: a name.")
    private String what = "";

    @Option(names = "--force", description = "Replace a skill of the same name.")
    private boolean force;

    @Option(names = "--json", description = "Print the list as JSON.")
    private boolean json;

    SkillsCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!action.matches("list|install|remove") || action.equals("list") != what.isEmpty()) {
            throw new UsageException(
                    "write 'tenon skills', 'tenon skills install SOURCE' or 'tenon skills remove NAME'");
        }
        Console console = tenon.console;
        Setup setup = console.setup(tenon.workspace());
        Installer installer = new Installer(setup.settings().skillsFolder(), console.environment());
        switch (action) {
            case "install" ->
                installer
                        .install(what, console.folder(), force, console::warn)
                        .forEach(skill ->
                                console.out().println("Installed " + skill.name() + " in " + installer.folder() + "."));
            case "remove" -> {
                installer.remove(what);
                console.out().println("Removed " + what + ".");
            }
            default -> {
                try (Toolbox toolbox = setup.open()) {
                    print(new Shelf(toolbox, console::warn).skills().values(), console.out());
                }
            }
        }
        return TenonCommand.DONE;
    }

    private void print(Collection<Skill> skills, PrintStream out) {
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        int width =
                skills.stream().mapToInt(skill -> skill.name().length()).max().orElse(1);
        for (Skill skill : skills) {
            ObjectNode entry = all.addObject()
                    .put("name", skill.name())
                    .put("description", skill.description())
                    .put("origin", skill.origin().toString())
                    .put("path", skill.root());
            skill.tools().forEach(entry.putArray("tools")::add);
            if (!json) {
                out.println(Plain.harmless(("%-" + width + "s  %-8s  %s")
                        .formatted(skill.name(), skill.origin(), Cut.line(skill.description(), LONGEST_DESCRIPTION))));
            }
        }
        out.print(json ? all + "\n" : "");
    }
}
