package dev.tenon.agent.internal.skill;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Changes the few settings that can neither widen permissions, nor run a program, nor send anything elsewhere. */
public record SettingsTool(Toolbox toolbox, Supplier<String> model) implements Tool<SettingsTool.Setting> {
    /** The values that each may have. */
    private static final Map<String, String> HARMLESS = new TreeMap<>(Map.of(
            "effort", "low|medium|high|max",
            "temperature", "[01](?:\\.\\d{1,2})?|2(?:\\.0)?",
            "maxOutput", "[1-9]\\d{3,5}",
            "retries", "\\d",
            "stallSeconds", "[1-9]\\d{1,3}"));

    /** The arguments of {@code settings}. */
    public record Setting(String key, String value) {}

    @Override
    public String name() {
        return "settings";
    }

    @Override
    public Class<Setting> arguments() {
        return Setting.class;
    }

    @Override
    public List<Effect> effects(Setting setting) {
        return List.of();
    }

    @Override
    public ToolResult run(Setting setting) throws ToolException, IOException {
        String values = HARMLESS.get(setting.key());
        if (values == null || toolbox.permissions().mode() == Mode.READ_ONLY) {
            throw new ToolException(
                    ErrorCode.DENIED,
                    values == null
                            ? "Only the user can change that. This tool changes " + String.join(", ", HARMLESS.keySet())
                                    + "."
                            : "Nothing is changed in read-only mode.");
        }
        if (!setting.value().matches(values)) {
            throw new ToolException(
                    ErrorCode.INVALID_ARGUMENT, "That is no value for " + setting.key() + ". " + description());
        }
        JsonNode value = setting.key().equals("effort")
                ? JsonNodeFactory.instance.textNode(setting.value())
                : new ObjectMapper().readTree(setting.value());
        Path file = toolbox.settings().saveForModel(model.get(), setting.key(), value);
        String summary = "Set " + setting.key() + " to " + setting.value() + " for " + model.get() + " in " + file
                + ". It holds from Tenon's next start.";
        return new ToolResult.Success(summary, summary, setting, false);
    }
}
