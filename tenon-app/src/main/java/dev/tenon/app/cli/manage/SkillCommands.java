package dev.tenon.app.cli.manage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.skills.Skills;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.text.ControlCharacters;
import dev.tenon.app.usage.Option;
import dev.tenon.base.text.Truncation;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;

/** {@code tenon skills}: what the agent can be taught for a task. */
public final class SkillCommands {
    private static final int MAX_DESCRIPTION_LENGTH = 80;

    private SkillCommands() {}

    /** Lists them. */
    public static final class Listing extends Command {
        private final Option<String> json = usage.flag("--json", "Print the list as JSON.");

        public Listing(Console console) {
            super(console);
        }

        @Override
        public int run() throws IOException {
            try (Toolbox toolbox = console.setup(workspace()).open()) {
                print(new Skills(toolbox, console::warn).list(), console.out());
            }
            return DONE;
        }

        private void print(List<Skills.Entry> skills, PrintStream out) {
            ArrayNode all = JsonNodeFactory.instance.arrayNode();
            int width = skills.stream()
                    .mapToInt(skill -> skill.name().length())
                    .max()
                    .orElse(1);
            for (Skills.Entry skill : skills) {
                ObjectNode entry = all.addObject()
                        .put("name", skill.name())
                        .put("description", skill.description())
                        .put("origin", skill.origin())
                        .put("path", skill.path());
                skill.tools().forEach(entry.putArray("tools")::add);
                if (!json.isGiven()) {
                    out.println(ControlCharacters.escape(("%-" + width + "s  %-8s  %s")
                            .formatted(
                                    skill.name(),
                                    skill.origin(),
                                    Truncation.firstLine(skill.description(), MAX_DESCRIPTION_LENGTH))));
                }
            }
            out.print(json.isGiven() ? all + "\n" : "");
        }
    }

    /** Copies some into the user's folder. */
    public static final class Install extends Command {
        private final Option<String> source = usage.operand("SOURCE", "A folder, a zip file, a SKILL.md or a URL.")
                .required();
        private final Option<String> force = usage.flag("--force", "Replace a skill of the same name.");

        public Install(Console console) {
            super(console);
        }

        @Override
        public int run() throws IOException, InterruptedException {
            try (Toolbox toolbox = console.setup(workspace(), warning -> {}).open()) {
                for (Skills.Entry skill :
                        new Skills(toolbox, console::warn).install(source.get(), console.folder(), force.isGiven())) {
                    console.out()
                            .println("Installed " + skill.name() + " in "
                                    + toolbox.settings().skillsFolder() + ".");
                }
            }
            return DONE;
        }
    }

    /** Deletes one of the user's. */
    public static final class Remove extends Command {
        private final Option<String> name =
                usage.operand("NAME", "A name from 'tenon skills'.").required();

        public Remove(Console console) {
            super(console);
        }

        @Override
        public int run() throws IOException {
            try (Toolbox toolbox = console.setup(workspace(), warning -> {}).open()) {
                new Skills(toolbox, console::warn).remove(name.get());
            }
            console.out().println("Removed " + name.get() + ".");
            return DONE;
        }
    }
}
