package dev.tenon.app.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.apply.diff.UnifiedDiff;
import dev.tenon.apply.edits.EditOutcome;
import dev.tenon.apply.edits.TextEdits;
import java.util.Arrays;
import java.util.Optional;

/** The lines of {@code tenon apply --batch}. */
public final class BatchMerge {
    private BatchMerge() {}

    /** Merges one line's update into its original. */
    public static JsonNode answer(JsonNode line) {
        ObjectNode answer = JsonNodeFactory.instance.objectNode().set("id", line.get("id"));
        if (!line.path("original").isTextual() || !line.path("update").isTextual()) {
            return refused(answer, "The line needs `original` and `update`, both strings.");
        }
        Optional<TextEdits.Where> where = Arrays.stream(TextEdits.Where.values())
                .filter(each ->
                        each.name().equals(line.path("where").asText("replace").replaceFirst("^$", "replace")))
                .findFirst();
        if (where.isEmpty()) {
            return refused(answer, "`where` is one of replace, before, after and append.");
        }
        String path = line.path("path").asText("");
        String original = line.get("original").asText();
        long start = System.nanoTime();
        EditOutcome outcome = TextEdits.merge(
                path,
                original,
                line.get("update").asText(),
                line.path("instruction").asText(""),
                line.path("symbol").asText(""),
                where.get());
        long micros = (System.nanoTime() - start) / 1000;
        if (outcome instanceof EditOutcome.Refused refusal) {
            refused(answer, refusal.message()).put("micros", micros);
            refusal.choices()
                    .forEach(choice ->
                            answer.withArrayProperty("choices").addObject().put("merged", choice.text()));
            return answer;
        }
        String merged = ((EditOutcome.Applied) outcome).text();
        int removed = UnifiedDiff.of(path, original, merged).removed();
        answer.put("status", "applied").put("merged", merged).put("micros", micros);
        ArrayNode definitions = answer.put("removed", removed).putArray("removedDefinitions");
        if (removed > 0) {
            TextEdits.removedDefinitions(path, original, merged).forEach(definitions::add);
        }
        return answer;
    }

    /** Answers a line that is not JSON, and so has no id. */
    public static JsonNode malformed(String why) {
        return refused(JsonNodeFactory.instance.objectNode().putNull("id"), why + ".");
    }

    private static ObjectNode refused(ObjectNode answer, String reason) {
        return answer.put("status", "refused").put("reason", reason).put("micros", 0);
    }
}
