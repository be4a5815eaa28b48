package dev.tenon.agent.internal.context;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenon.tools.api.Tool;

/** Takes the bulk out of a call and its result. Whole lines stay as they were, and a stub says how to get the rest. */
final class ResultStubs {
    /** A command's start says what ran, and its end how that went. */
    private static final int OLD_OUTPUT = 360;

    /** Longer than most commands, and shorter than a script. */
    private static final int MAX_ARGUMENT_LENGTH = 240;

    /** A stub takes about this much itself. */
    private static final int NOT_WORTH_IT = 80;

    private ResultStubs() {}

    /** Returns what is left of a result from long ago. */
    static CallResult of(CallResult result) {
        if (!result.whole() || result.kind() == Tool.Kind.QUESTION) {
            return result;
        }
        return switch (result.failed() ? Tool.Kind.OTHER : result.kind()) {
            case READ, SEARCH ->
                result.text().length() < NOT_WORTH_IT && result.images().isEmpty()
                        ? result
                        : result.cutTo(
                                result.call().arguments(), "[Left out; call again, or recall " + result.line() + ".]");
            case EDIT, DELETE ->
                cut(
                        result,
                        result.text()
                                        .lines()
                                        .findFirst()
                                        .filter(line -> line.length() < OLD_OUTPUT)
                                        .orElse("") + "\n",
                        "");
            default -> within(result, OLD_OUTPUT);
        };
    }

    /** Returns a result with about so many characters from its start and its end. */
    static CallResult within(CallResult result, int characters) {
        String text = result.text();
        if (result.kind() == Tool.Kind.QUESTION) {
            return result;
        }
        if (text.length() < characters + NOT_WORTH_IT) {
            return result.images().isEmpty() && result.call().arguments().length() < characters
                    ? result
                    : cut(result, text + "\n", "");
        }
        int tail = text.indexOf('\n', text.length() - characters * 2 / 3);
        return cut(
                result,
                text.substring(0, text.lastIndexOf('\n', characters / 3) + 1),
                tail < 0 ? "" : text.substring(tail));
    }

    /** An argument goes altogether and is not replaced by a stub, which a model would copy into its next edit. */
    private static CallResult cut(CallResult result, String head, String tail) {
        ObjectNode arguments = (ObjectNode) result.arguments();
        int longest = result.isEdit() ? 0 : MAX_ARGUMENT_LENGTH;
        boolean lost = arguments
                .properties()
                .removeIf(argument -> !argument.getKey().equals("path")
                        && argument.getValue().toString().length() > longest);
        CallResult cut = result.cutTo(
                lost ? arguments.toString() : result.call().arguments(),
                head + "[Left out: recall " + result.line() + "]" + tail);
        return size(cut) + NOT_WORTH_IT < size(result) || !result.images().isEmpty() ? cut : result;
    }

    private static int size(CallResult result) {
        return result.text().length() + result.call().arguments().length();
    }
}
