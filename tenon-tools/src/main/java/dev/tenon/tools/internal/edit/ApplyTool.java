package dev.tenon.tools.internal.edit;

import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Merges an edit of any format. */
public final class ApplyTool implements Tool<ApplyTool.Arguments> {
    private final Merges merges;

    /** The arguments of {@code apply}. */
    public record Arguments(
            String path,
            String update,

            @Doc("One sentence on what the edit does") @Nullable
            String instruction,

            @Doc("Have the apply model merge it, if there is one") @Nullable
            Boolean smart) {}

    public ApplyTool(Merges merges) {
        this.merges = merges;
    }

    @Override
    public String name() {
        return "apply";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return merges.effects(requests(arguments));
    }

    @Override
    public ToolResult run(Arguments arguments) throws ToolException, IOException, InterruptedException {
        return merges.run(name(), requests(arguments), Objects.equals(arguments.smart(), true));
    }

    private static List<Merges.Request> requests(Arguments arguments) {
        return List.of(new Merges.Request(arguments.path(), arguments.update(), arguments.instruction()));
    }
}
