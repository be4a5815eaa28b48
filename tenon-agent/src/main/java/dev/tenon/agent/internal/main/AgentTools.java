package dev.tenon.agent.internal.main;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.hook.Hooks;
import dev.tenon.agent.internal.loop.AskTool;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.skill.ActiveSkills;
import dev.tenon.agent.internal.skill.SettingsTool;
import dev.tenon.agent.internal.skill.SkillTool;
import dev.tenon.agent.internal.subagent.ExploreTool;
import dev.tenon.agent.internal.subagent.SubagentContext;
import dev.tenon.agent.internal.subagent.TaskTool;
import dev.tenon.model.Model;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.toolbox.Toolbox;
import dev.tenon.web.WebTools;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** Adds to a toolbox the tools that only an agent has. A new one is added in the constructor. */
public final class AgentTools implements Closeable {
    public final Hooks hooks;
    public final SubagentContext subagents;

    final ActiveSkills skills;
    final AskTool ask;

    final OfferedTools offered;
    private final WebTools web;

    /** {@code model} gives the model that answers at the time. */
    public AgentTools(Toolbox toolbox, Conversation conversation, Supplier<Model> model) {
        hooks = new Hooks(toolbox, conversation.log(), warning -> conversation.post(new Event.Notice(warning)));
        subagents = new SubagentContext(toolbox, conversation, hooks, model);
        skills = new ActiveSkills(toolbox, conversation);
        ask = new AskTool(conversation::emit, toolbox.isInteractive());
        web = new WebTools(toolbox);

        List.of(
                        ask,
                        new ExploreTool(subagents),
                        new TaskTool(subagents, warning -> conversation.post(new Event.Notice(warning))),
                        toolbox.editManyTool(subagents.drafter()),
                        new SkillTool(skills))
                .forEach(toolbox::add);
        addWithSkill("web", web.fetchAndSearch(), toolbox);
        addWithSkill("browser", List.of(web.browser()), toolbox);
        addWithSkill(
                "settings",
                List.of(new SettingsTool(toolbox, () -> model.get().profile().name())),
                toolbox);
        offered = new OfferedTools(toolbox, skills);
    }

    @Override
    public void close() throws IOException {
        web.close();
    }

    /** A tool that few tasks need costs its tokens only while its skill is active. */
    private void addWithSkill(String skill, List<Tool<?>> tools, Toolbox toolbox) {
        for (Tool<?> tool : tools) {
            toolbox.add(tool);
            skills.bringWith(skill, tool);
        }
    }
}
