package dev.tenon.app.cli.tool;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.app.launch.Command;
import dev.tenon.app.launch.Console;
import dev.tenon.app.launch.Interruption;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.output.ResultEnvelope;
import dev.tenon.app.rpc.JsonLines;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;

/** {@code tenon call}: the tools, for scripts. */
public final class CallCommand extends Command {
    private final PermissionOptions options = new PermissionOptions(usage);

    public CallCommand(Console console) {
        super(console);
    }

    @Override
    public int run() throws IOException, InterruptedException {
        try (Toolbox toolbox =
                options.addTo(console.setup(workspace()), Mode.EDIT).open()) {
            JsonLines.answer(console.in(), console.out(), line -> answer(toolbox, line), CallCommand::malformed);
        }
        return DONE;
    }

    private static JsonNode answer(Toolbox toolbox, JsonNode line) throws IOException, InterruptedException {
        if (!line.path("tool").isTextual()) {
            return malformed("The line names no tool");
        }
        if (!line.has("arguments") && line.size() > 1) {
            return malformed("The line has no \"arguments\"");
        }
        JsonNode arguments =
                line.hasNonNull("arguments") ? line.get("arguments") : JsonNodeFactory.instance.objectNode();
        return ResultEnvelope.toPrint(
                Interruption.during(toolbox.prepare(line.get("tool").asText(), arguments)::run));
    }

    private static JsonNode malformed(String why) {
        return ResultEnvelope.of(new ToolResult.Failure(
                ErrorCode.INVALID_ARGUMENT,
                why + ". Each line is like {\"tool\": \"read\", \"arguments\": {\"path\": \"README.md\"}}."));
    }
}
