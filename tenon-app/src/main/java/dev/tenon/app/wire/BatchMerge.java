package dev.tenon.app.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.apply.Edit;
import dev.tenon.apply.MergeResult;
import dev.tenon.apply.Merger;

/** The lines of {@code tenon apply --batch}. */
public final class BatchMerge {
    private BatchMerge() {}

    /** Merges one line's update into its original. */
    public static JsonNode answer(JsonNode line) {
        ObjectNode answer = JsonNodeFactory.instance.objectNode().set("id", line.get("id"));
        if (!line.path("original").isTextual() || !line.path("update").isTextual()) {
            return refused(answer, "The line needs `original` and `update`, both strings.");
        }
        Edit edit = new Edit(
                line.path("path").asText(""),
                line.get("update").asText(),
                line.path("instruction").asText(""));
        long start = System.nanoTime();
        MergeResult result = Merger.merge(line.get("original").asText(), edit);
        long micros = (System.nanoTime() - start) / 1000;
        if (result instanceof MergeResult.Refused refused) {
            return refused(answer, refused.message()).put("micros", micros);
        }
        return answer.put("status", "applied")
                .put("merged", ((MergeResult.Merged) result).text())
                .put("micros", micros);
    }

    /** Answers a line that is not JSON, and so has no id. */
    public static JsonNode malformed(String why) {
        return refused(JsonNodeFactory.instance.objectNode().putNull("id"), why + ".");
    }

    private static ObjectNode refused(ObjectNode answer, String reason) {
        return answer.put("status", "refused").put("reason", reason).put("micros", 0);
    }
}
