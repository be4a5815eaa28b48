package dev.tenon.agent.skills;

import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.main.AgentTools;
import dev.tenon.agent.internal.skill.Skill;
import dev.tenon.agent.internal.skill.SkillInstaller;
import dev.tenon.agent.internal.skill.SkillRegistry;
import dev.tenon.agent.internal.storage.InMemoryLog;
import dev.tenon.model.catalog.ApiKeys;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Lists, installs and removes the skills of a workspace, outside any conversation. */
public final class Skills {
    private final Toolbox toolbox;
    private final Consumer<String> warnings;

    /**
     * One skill.
     *
     * @param origin built-in, user or project
     * @param path its folder; empty for a built-in one
     * @param tools those that it expects to use
     */
    public record Entry(String name, String description, String origin, String path, List<String> tools) {}

    /** Takes a toolbox that no agent uses. It is given the agent's tools, so that their names are known. */
    public Skills(Toolbox toolbox, Consumer<String> warnings) throws IOException {
        this.toolbox = toolbox;
        this.warnings = warnings;
        Conversation none = new Conversation(new InMemoryLog(new ApiKeys(Map.of())), event -> {});
        new AgentTools(toolbox, none, () -> {
                    throw new IllegalStateException("These tools are never called.");
                })
                .close();
    }

    public List<Entry> list() {
        return entriesOf(new SkillRegistry(toolbox, warnings).skills().values());
    }

    /**
     * Copies into the user's folder all skills in a folder, a zip file or a {@code SKILL.md}, or at the URL of such a
     * file. If any cannot be installed, none is.
     *
     * @param from what a relative path starts from
     */
    public List<Entry> install(String source, Path from, boolean replace) throws IOException, InterruptedException {
        return entriesOf(installer().install(source, from, replace, warnings));
    }

    /** Deletes one of the user's. */
    public void remove(String name) throws IOException {
        installer().remove(name);
    }

    private SkillInstaller installer() {
        return new SkillInstaller(toolbox.settings().skillsFolder(), toolbox);
    }

    private static List<Entry> entriesOf(Collection<Skill> skills) {
        return skills.stream()
                .map(skill -> new Entry(
                        skill.name(), skill.description(), skill.origin().toString(), skill.root(), skill.tools()))
                .toList();
    }
}
