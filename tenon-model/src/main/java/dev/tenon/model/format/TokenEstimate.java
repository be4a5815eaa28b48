package dev.tenon.model.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ToolCall;

/** Estimates tokens without a tokenizer: those differ by model, and take a second to load. */
public final class TokenEstimate {
    /** A little under what code has, so that the estimate errs upwards. */
    public static final double CHARACTERS_EACH = 3.6;

    private static final int OF_A_MESSAGE = 4;
    private static final int OF_A_PICTURE = 1500;

    private TokenEstimate() {}

    /** A character outside ASCII counts as a whole token, as those of Chinese nearly do. */
    public static int of(String text) {
        // Encoding tells that a text is all ASCII many times faster than looking at each character does.
        int wide = text.getBytes(UTF_8).length == text.length()
                ? 0
                : (int) text.chars().filter(character -> character > 127).count();
        return wide + (int) ((text.length() - wide) / CHARACTERS_EACH);
    }

    public static int of(Message message) {
        int tokens = OF_A_MESSAGE
                + of(message.text())
                + OF_A_PICTURE * message.images().size();
        if (message instanceof Message.Assistant reply) {
            tokens += (reply.signed() == null ? 0 : of(reply.reasoning()))
                    + reply.calls().stream().mapToInt(TokenEstimate::of).sum();
        }
        return tokens;
    }

    public static int of(ToolCall call) {
        return OF_A_MESSAGE + of(call.name()) + of(call.arguments());
    }

    /** Returns those of the standing instructions and the tools. */
    public static int ofOverhead(Model.Request request) {
        return of(request.system())
                + request.tools().stream()
                        .mapToInt(tool -> of(tool.name() + tool.description() + tool.schema()))
                        .sum();
    }
}
