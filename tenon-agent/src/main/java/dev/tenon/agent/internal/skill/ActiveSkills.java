package dev.tenon.agent.internal.skill;

import static java.util.stream.Collectors.joining;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.ContextItem;
import dev.tenon.agent.internal.context.IndirectCalls;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.prompt.Prompts;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The skills of one conversation. Which are active is in its log; their texts are as the files have them now. */
public final class ActiveSkills {
    /** After this many characters, the prompt lists only names. */
    private static final int MAX_LIST_LENGTH = 8000;

    private final SkillRegistry registry;
    private final Conversation conversation;
    private final Map<String, String> skillOfTool = new LinkedHashMap<>();
    private final Toolbox toolbox;
    private Map<String, Skill> skills = Map.of();

    public ActiveSkills(Toolbox toolbox, Conversation conversation) {
        this.conversation = conversation;
        this.toolbox = toolbox;
        registry = new SkillRegistry(toolbox, warning -> conversation.emit(new Event.Notice(warning)));
    }

    /** Has the model told of a tool only while a skill is active. */
    public void bringWith(String skill, Tool<?> tool) {
        skillOfTool.put(tool.name(), skill);
    }

    public boolean brings(String tool) {
        return skillOfTool.containsKey(tool);
    }

    /** Tells whether the user or the project has a skill. */
    public boolean hasOwn() {
        return skills.values().stream().anyMatch(skill -> skill.origin() != Skill.Origin.BUILT_IN);
    }

    public void refresh() {
        skills = registry.skills();
    }

    /**
     * Returns their part of the instructions. The text of an active skill is among them only if the conversation does not
     * have it, as after a compaction or an edit; so activating one leaves a provider's cache whole.
     */
    public String prompt(boolean withBuiltIn) {
        if (skills.isEmpty()) {
            refresh();
        }
        StringBuilder prompt = new StringBuilder(withBuiltIn || hasOwn() ? "\n\n" + Prompts.text("skills") : "");
        skills.values().stream()
                .filter(skill -> skill.listed() && (withBuiltIn || skill.origin() != Skill.Origin.BUILT_IN))
                .forEach(skill -> prompt.append("\n- ")
                        .append(skill.name())
                        .append(prompt.length() < MAX_LIST_LENGTH ? ": " + skill.description() : ""));
        skills.values().stream()
                .filter(this::isActive)
                .map(this::textOf)
                .filter(text -> conversation
                        .context()
                        .results()
                        .noneMatch(result -> result.text().equals(text)))
                .forEach(text -> prompt.append("\n\nThis skill is active, in this wording:\n")
                        .append(text));
        return prompt.toString();
    }

    /** Returns the skill that brings a tool, if there is one and it is not active. */
    public Optional<String> missingFor(String tool) {
        return Optional.ofNullable(skillOfTool.get(tool))
                .filter(skill -> !conversation.activeSkills().contains(skill));
    }

    /** Returns those that the model may use: one that is not listed, only once the user has named it. */
    Map<String, Skill> all() {
        refresh();
        Map<String, Skill> usable = new TreeMap<>(skills);
        usable.values().removeIf(skill -> !skill.listed() && !isActive(skill) && !isNamedByUser(skill));
        return usable;
    }

    private boolean isNamedByUser(Skill skill) {
        return conversation.context().parts().stream()
                .anyMatch(part -> part instanceof ContextItem.Request request
                        && request.asked().text().contains(skill.name()));
    }

    boolean isActive(Skill skill) {
        return conversation.activeSkills().contains(skill.name());
    }

    void setActive(Skill skill, boolean active) throws IOException {
        conversation.append(new LogEntry.SkillChange(skill.name(), active));
    }

    String textOf(Skill skill) {
        return conversation.log().keys().hide(skill.text())
                + skillOfTool.entrySet().stream()
                        .filter(tool -> tool.getValue().equals(skill.name()))
                        .flatMap(tool -> toolbox.find(tool.getKey()).stream())
                        .map(tool -> "\n\n" + IndirectCalls.manualOf(tool))
                        .collect(joining());
    }
}
