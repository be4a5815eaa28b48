package dev.tenon.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenon.app.launch.Interruption;
import dev.tenon.app.launch.PermissionOptions;
import dev.tenon.app.rpc.JsonLines;
import dev.tenon.app.wire.Envelope;
import dev.tenon.tools.api.ErrorCode;
import dev.tenon.tools.api.ToolResult;
import dev.tenon.tools.internal.box.Toolbox;
import dev.tenon.tools.permission.Mode;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tenon call}: the tools, for scripts. */
@Command(
        name = "call",
        description = "Run the tool calls on standard input: {\"tool\": ..., \"arguments\": {...}} on each line.")
final class CallCommand implements Callable<Integer> {
    private final TenonCommand tenon;

    @Mixin
    private final PermissionOptions options = new PermissionOptions();

    CallCommand(TenonCommand tenon) {
        this.tenon = tenon;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Toolbox toolbox =
                options.addTo(tenon.console.setup(tenon.workspace()), Mode.EDIT).open()) {
            JsonLines.answer(
                    tenon.console.in(), tenon.console.out(), line -> answer(toolbox, line), CallCommand::malformed);
        }
        return TenonCommand.DONE;
    }

    private static JsonNode answer(Toolbox toolbox, JsonNode line) throws IOException, InterruptedException {
        if (!line.path("tool").isTextual()) {
            return malformed("The line names no tool");
        }
        JsonNode arguments =
                line.hasNonNull("arguments") ? line.get("arguments") : JsonNodeFactory.instance.objectNode();
        return Envelope.of(Interruption.during(toolbox.prepare(line.get("tool").asText(), arguments)::run));
    }

    private static JsonNode malformed(String why) {
        return Envelope.of(new ToolResult.Failure(
                ErrorCode.INVALID_ARGUMENT,
                why + ". Each line is like {\"tool\": \"read\", \"arguments\": {\"path\": \"README.md\"}}."));
    }
}
