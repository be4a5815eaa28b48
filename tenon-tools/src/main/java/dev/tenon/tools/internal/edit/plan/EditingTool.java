package dev.tenon.tools.internal.edit.plan;

import dev.tenon.tools.api.Tool;
import dev.tenon.tools.api.ToolException;
import dev.tenon.tools.api.ToolResult;
import java.io.IOException;

/** A tool that changes files. Its work is a plan, which can be shown before it is written. */
public interface EditingTool<A extends Record> extends Tool<A> {
    /** Works out the changes of a call, and writes nothing. */
    EditPlan plan(A arguments) throws ToolException, IOException, InterruptedException;

    @Override
    default Kind kind() {
        return Kind.EDIT;
    }

    @Override
    default ToolResult run(A arguments) throws ToolException, IOException, InterruptedException {
        return plan(arguments).commit();
    }
}
