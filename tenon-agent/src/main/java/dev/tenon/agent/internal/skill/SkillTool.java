package dev.tenon.agent.internal.skill;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.base.text.NameSuggestions;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lets the model list skills, and turn them on and off. */
public final class SkillTool implements Tool<SkillTool.Arguments> {
    private final ActiveSkills skills;

    /** The arguments of {@code skill}. */
    public record Arguments(
            @Doc("list, activate or deactivate") String action,
            @Nullable String name) {}

    /** A skill, and whether it is active. */
    public record State(String name, String description, boolean active) {}

    /** The skills that a call was about, and the text that it loaded. */
    public record Outcome(List<State> skills, String text) {}

    public SkillTool(ActiveSkills skills) {
        this.skills = skills;
    }

    @Override
    public String name() {
        return "skill";
    }

    @Override
    public List<String> aliases() {
        return List.of("Skill");
    }

    @Override
    public String title(JsonNode arguments) {
        return name() + " "
                + arguments.path("name").asText(arguments.path("action").asText());
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) {
        return List.of();
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException {
        if (!arguments.action().matches("list|activate|deactivate")) {
            throw new ToolException(ErrorCode.INVALID_ARGUMENT, "action must be list, activate or deactivate.");
        }
        Map<String, Skill> all = skills.all();
        if (arguments.action().equals("list")) {
            List<State> states = all.values().stream().map(this::stateOf).toList();
            String text = states.stream()
                    .map(state -> state.name() + (state.active() ? " (active): " : ": ") + state.description())
                    .collect(joining("\n"));
            return new ToolResult.Success(states.size() + " skills.", text, new Outcome(states, ""), false);
        }
        Skill skill = named(all, Objects.requireNonNullElse(arguments.name(), ""));
        boolean active = arguments.action().equals("activate");
        skills.setActive(skill, active);
        String summary = (active ? "Activated " : "Deactivated ") + skill.name() + ".";
        String text = active ? skills.textOf(skill) : summary + " Its instructions no longer hold.";
        return new ToolResult.Success(summary, text, new Outcome(List.of(stateOf(skill)), active ? text : ""), false);
    }

    private static Skill named(Map<String, Skill> all, String name) throws ToolException {
        List<String> names = List.copyOf(all.keySet());
        return Optional.ofNullable(all.get(name))
                .orElseThrow(() -> new ToolException(
                        name.isEmpty() ? ErrorCode.INVALID_ARGUMENT : ErrorCode.NOT_FOUND,
                        (name.isEmpty()
                                        ? "Give a name."
                                        : "There is no skill `" + name + "`." + NameSuggestions.suggestion(name, names))
                                + " The skills are: " + String.join(", ", names) + "."));
    }

    private State stateOf(Skill skill) {
        return new State(skill.name(), skill.description(), skills.isActive(skill));
    }
}
