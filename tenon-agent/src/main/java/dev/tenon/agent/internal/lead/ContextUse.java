package dev.tenon.agent.internal.lead;

import dev.tenon.agent.internal.context.Activity;
import dev.tenon.agent.internal.context.Context;
import dev.tenon.agent.internal.context.Part;
import dev.tenon.agent.internal.context.Result;
import dev.tenon.agent.internal.context.Tokens;
import dev.tenon.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What fills a model's window, in estimated tokens.
 *
 * @param byKind in the order in which it is best shown
 */
public record ContextUse(int window, int used, Map<String, Integer> byKind) {
    public static ContextUse of(Context context, Model.Request request, int window) {
        Map<String, Integer> kinds = new LinkedHashMap<>();
        kinds.put("Instructions", Tokens.of(request.system()));
        kinds.put("Tools", Tokens.ofOverhead(request) - Tokens.of(request.system()));
        for (Part part : context.parts()) {
            List<Result> results = part instanceof Part.Step step ? step.results() : List.of();
            kinds.merge(
                    part instanceof Part.Request ? "Your messages" : part instanceof Part.Note ? "Notes" : "Replies",
                    Tokens.of(List.of(part))
                            - results.stream().mapToInt(Result::tokens).sum(),
                    Integer::sum);
            results.forEach(result -> kinds.merge(nameOf(result.activity()), result.tokens(), Integer::sum));
        }
        return new ContextUse(window, context.size(Tokens.ofOverhead(request)), kinds);
    }

    private static String nameOf(Activity activity) {
        return switch (activity) {
            case READ -> "Reads";
            case SEARCH -> "Searches";
            case EDIT -> "Edits";
            case ASK, OTHER -> "Commands and other calls";
        };
    }
}
