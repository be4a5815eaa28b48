package dev.tenon.tools.internal.edit;

import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.EditingTool;
import java.io.IOException;
import java.util.List;

/** Merges several edits, which land together or not at all. */
public final class ApplyManyTool implements EditingTool<ApplyManyTool.Arguments> {
    private final Merges merges;

    /** The arguments of {@code apply_many}. */
    public record Arguments(List<EditRequest> edits) {}

    public ApplyManyTool(Merges merges) {
        this.merges = merges;
    }

    @Override
    public String name() {
        return "apply_many";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return merges.effects(arguments.edits());
    }

    @Override
    public EditPlan plan(Arguments arguments) throws ToolException, IOException, InterruptedException {
        return merges.plan(name(), arguments.edits(), false);
    }
}
