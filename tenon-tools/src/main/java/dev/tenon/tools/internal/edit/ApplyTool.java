package dev.tenon.tools.internal.edit;

import dev.tenon.apply.edits.TextEdits;
import dev.tenon.tools.api.Doc;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.internal.edit.plan.EditPlan;
import dev.tenon.tools.internal.edit.plan.EditingTool;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Merges an edit of any format. */
public final class ApplyTool implements EditingTool<ApplyTool.Arguments> {
    private final EditMerger merger;

    /** The arguments of {@code apply}. */
    public record Arguments(
            String path,
            @Nullable String update,

            @Doc(value = "One sentence on what the edit does", rare = true) @Nullable
            String instruction,

            @Doc("A definition, such as Cart.total") @Nullable
            String symbol,

            TextEdits.@Nullable Where where,

            @Doc(min = 1) @Nullable Integer choice,

            @Doc(value = "Have the apply model merge it, if there is one", rare = true) @Nullable
            Boolean smart) {}

    public ApplyTool(EditMerger merger) {
        this.merger = merger;
    }

    @Override
    public String name() {
        return "apply";
    }

    @Override
    public List<String> aliases() {
        return List.of("Edit", "edit_file", "patch");
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public List<Effect> effects(Arguments arguments) throws ToolException, IOException {
        return merger.effects(requests(arguments));
    }

    @Override
    public EditPlan plan(Arguments arguments) throws ToolException, IOException, InterruptedException {
        return merger.plan(name(), requests(arguments), Objects.equals(arguments.smart(), true));
    }

    private static List<EditRequest> requests(Arguments arguments) {
        return List.of(new EditRequest(
                arguments.path(),
                arguments.update(),
                arguments.instruction(),
                arguments.symbol(),
                arguments.where(),
                arguments.choice()));
    }
}
