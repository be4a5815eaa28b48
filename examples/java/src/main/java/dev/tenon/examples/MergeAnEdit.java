package dev.tenon.examples;

import dev.tenon.apply.Edit;
import dev.tenon.apply.MergeResult;
import dev.tenon.apply.Merger;

/** Merges a lazy edit in one call. This needs only {@code tenon-apply}. */
public final class MergeAnEdit {
    private MergeAnEdit() {}

    public static void main(String[] args) {
        String original = """
                def greet(name):
                    greeting = "Hello"
                    return greeting + name
                """;
        String update = """
                def greet(name):
                    greeting = "Hello, "
                    # ... existing code ...
                """;

        MergeResult result = Merger.merge(original, new Edit("greet.py", update));

        if (result instanceof MergeResult.Merged merged) {
            System.out.print(merged.text());
        } else if (result instanceof MergeResult.Refused refused) {
            System.err.println(refused.message());
        }
    }
}
