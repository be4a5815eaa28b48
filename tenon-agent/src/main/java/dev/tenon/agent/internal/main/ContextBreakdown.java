package dev.tenon.agent.internal.main;

import dev.tenon.agent.internal.context.CallResult;
import dev.tenon.agent.internal.context.Context;
import dev.tenon.agent.internal.context.ContextItem;
import dev.tenon.agent.metrics.ContextUse;
import dev.tenon.model.Model;
import dev.tenon.model.format.TokenEstimate;
import dev.tenon.tools.api.Tool;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up what fills a context. */
public final class ContextBreakdown {
    private ContextBreakdown() {}

    public static ContextUse of(Context context, Model.Request request, int window) {
        Map<String, Integer> kinds = new LinkedHashMap<>();
        kinds.put("Instructions", TokenEstimate.of(request.system()));
        kinds.put("Tools", TokenEstimate.ofOverhead(request) - TokenEstimate.of(request.system()));
        for (ContextItem part : context.parts()) {
            List<CallResult> results = part instanceof ContextItem.Step step ? step.results() : List.of();
            kinds.merge(
                    part instanceof ContextItem.Request
                            ? "Your messages"
                            : part instanceof ContextItem.Note ? "Notes" : "Replies",
                    ContextItem.tokensOf(List.of(part))
                            - results.stream().mapToInt(CallResult::tokens).sum(),
                    Integer::sum);
            results.forEach(result -> kinds.merge(nameOf(result.kind()), result.tokens(), Integer::sum));
        }
        return new ContextUse(window, context.size(TokenEstimate.ofOverhead(request)), kinds);
    }

    private static String nameOf(Tool.Kind kind) {
        return switch (kind) {
            case READ -> "Reads";
            case SEARCH -> "Searches";
            case EDIT, DELETE -> "Edits";
            case COMMAND, QUESTION, OTHER -> "Commands and other calls";
        };
    }
}
