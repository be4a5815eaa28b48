package dev.tenon.app.cli.house;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.agent.internal.skill.Installer;
import dev.tenon.agent.internal.skill.Shelf;
import dev.tenon.agent.internal.skill.Skill;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.text.Plain;
import dev.tenon.app.usage.Option;
import dev.tenon.tools.internal.Cut;
import dev.tenon.tools.internal.box.Toolbox;
import dev.tenon.tools.internal.settings.Settings;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Collection;

/** {@code tenon skills}: what the agent can be taught for a task. */
public final class SkillCommands {
    private static final int LONGEST_DESCRIPTION = 80;

    private SkillCommands() {}

    private static Installer installer(Console console, Path workspace) throws IOException {
        return new Installer(Settings.read(console.settingsFolder(), workspace).skillsFolder(), console.environment());
    }

    /** Lists them. */
    public static final class Listing extends Command {
        private final Option<String> json = usage.flag("--json", "Print the list as JSON.");

        public Listing(Console console) {
            super(console);
        }

        @Override
        public int run() throws IOException {
            try (Toolbox toolbox = console.setup(workspace()).open()) {
                print(new Shelf(toolbox, console::warn).skills().values(), console.out());
            }
            return DONE;
        }

        private void print(Collection<Skill> skills, PrintStream out) {
            ArrayNode all = JsonNodeFactory.instance.arrayNode();
            int width = skills.stream()
                    .mapToInt(skill -> skill.name().length())
                    .max()
                    .orElse(1);
            for (Skill skill : skills) {
                ObjectNode entry = all.addObject()
                        .put("name", skill.name())
                        .put("description", skill.description())
                        .put("origin", skill.origin().toString())
                        .put("path", skill.root());
                skill.tools().forEach(entry.putArray("tools")::add);
                if (!json.isGiven()) {
                    out.println(Plain.harmless(("%-" + width + "s  %-8s  %s")
                            .formatted(
                                    skill.name(), skill.origin(), Cut.line(skill.description(), LONGEST_DESCRIPTION))));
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
            Installer installer = installer(console, workspace());
            for (Skill skill : installer.install(source.get(), console.folder(), force.isGiven(), console::warn)) {
                console.out().println("Installed " + skill.name() + " in " + installer.folder() + ".");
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
            installer(console, workspace()).remove(name.get());
            console.out().println("Removed " + name.get() + ".");
            return DONE;
        }
    }
}
