package dev.tenon.search.internal.regex;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pattern as a nondeterministic automaton. Step 0 is the match. */
final class Program {
    static final int MATCH = 0;

    private static final int MAX_STEPS = 20_000;

    private final List<Step> steps = new ArrayList<>(List.of(new Step(null, -1, -1)));
    private final int start;
    private int work;
    private boolean hasBorders;

    /** Passes a character or a border on to {@code next}; without either, goes on to both. */
    record Step(@Nullable Node test, int next, int other) {}

    Program(Node root) {
        start = compile(root, MATCH);
    }

    int start() {
        return start;
    }

    /** Without any, what came before a character does not matter. */
    boolean hasBorders() {
        return hasBorders;
    }

    int size() {
        return steps.size();
    }

    Step step(int number) {
        return steps.get(number);
    }

    private int compile(Node node, int next) {
        if (++work > 2 * MAX_STEPS || steps.size() > MAX_STEPS) {
            throw new IllegalArgumentException("its repetitions come to more than " + MAX_STEPS + " characters");
        }
        if (node instanceof Node.Sequence sequence) {
            int first = next;
            for (int at = sequence.parts().size() - 1; at >= 0; at--) {
                first = compile(sequence.parts().get(at), first);
            }
            return first;
        }
        if (node instanceof Node.Choice choice) {
            int first = compile(choice.branches().get(0), next);
            for (Node branch : choice.branches().subList(1, choice.branches().size())) {
                first = add(new Step(null, first, compile(branch, next)));
            }
            return first;
        }
        return node instanceof Node.Repeat repeat ? compileRepeat(repeat, next) : add(new Step(node, next, -1));
    }

    private int compileRepeat(Node.Repeat repeat, int next) {
        int first = next;
        if (repeat.most() < 0) {
            first = add(new Step(null, next, next));
            int body = compile(repeat.part(), first);
            steps.set(first, new Step(null, body, next));
        }
        for (int optional = repeat.least(); optional < repeat.most(); optional++) {
            first = add(new Step(null, compile(repeat.part(), first), next));
        }
        for (int needed = 0; needed < repeat.least(); needed++) {
            first = compile(repeat.part(), first);
        }
        return first;
    }

    private int add(Step step) {
        hasBorders |= step.test() instanceof Node.Border;
        steps.add(step);
        return steps.size() - 1;
    }
}
