package dev.tenon.tools.internal.edit;

import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.EditingTool;
import java.io.IOException;
import java.util.List;

/** Merges several edits, which land together or not at all. */
public final class ApplyManyTool implements EditingTool<ApplyManyTool.Arguments> {
    private final EditMerger merger;

    /** The arguments of {@code apply_many}. */
    public record Arguments(List<EditRequest> edits) {}

    public ApplyManyTool(EditMerger merger) {
        this.merger = merger;
    }

    @Override
    public String name() {
        return "apply_many";
    }

    @Override
    public List<String> aliases() {
        return List.of("Edit", "MultiEdit");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return merger.effects(arguments.edits());
    }

    @Override
    public EditPlan plan(Arguments arguments) throws ToolException, IOException, InterruptedException {
        return merger.plan(name(), arguments.edits(), false);
    }
}
