package dev.tenon.agent.internal.context;

import static java.util.stream.Collectors.joining;

import dev.tenon.agent.internal.prompt.Prompts;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.format.TokenEstimate;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Has the model sum up the start of a context, in as many pieces as its window needs. */
public final class Summariser {
    /** The share of the window that the user's older messages may keep. */
    private static final double FOR_REQUESTS = 0.2;

    /** The share of the window that a piece may take; the rest is for the summary so far, and the answer. */
    private static final double FOR_A_PIECE = 0.45;

    private static final double FOR_THE_SUMMARY = 0.1;
    private static final int MAX_WORDS = 1500;

    /** Answers one request. */
    public interface Writer {
        String answer(Model.Request request) throws IOException, ModelException, InterruptedException;
    }

    private Summariser() {}

    /** Returns the entry that puts a summary in the place of the first of all parts. */
    public static LogEntry.Summary of(List<ContextItem> older, List<ContextItem> all, int window, Writer writer)
            throws IOException, ModelException, InterruptedException {
        int longest = (int) (FOR_THE_SUMMARY * window);
        String system = Prompts.text("summary").formatted(Math.min(MAX_WORDS, longest / 2));
        String summary = "";
        for (String piece : pieces(inWords(older), (int) (FOR_A_PIECE * window))) {
            String prompt = (summary.isEmpty() ? "" : "<notes>\n" + summary + "\n</notes>\n") + "<transcript>\n" + piece
                    + "\n</transcript>";
            summary = writer.answer(new Model.Request(system, List.of(new Message.User(prompt)), List.of()))
                    .strip();
            if (summary.isEmpty()) {
                throw new ModelException(ModelException.Kind.OTHER, "the model's summary is empty.");
            }
            summary = pieces(summary, 2 * longest).get(0);
        }
        return new LogEntry.Summary(
                summary,
                all.get(older.size()).line(),
                staying(older, all, window).stream().map(ContextItem::line).toList());
    }

    /** Returns the user's messages that stay: those of the present turn, and the latest of the others that fit. */
    static List<ContextItem> staying(List<ContextItem> older, List<ContextItem> all, int window) {
        int turn = all.stream()
                .filter(part -> part instanceof ContextItem.Request request
                        && !request.asked().turn().isEmpty())
                .mapToInt(ContextItem::line)
                .max()
                .orElse(0);
        Deque<ContextItem> staying = new ArrayDeque<>();
        double room = FOR_REQUESTS * window;
        for (int at = older.size() - 1; at >= 0; at--) {
            ContextItem part = older.get(at);
            int tokens = ContextItem.tokensOf(List.of(part));
            if (part instanceof ContextItem.Request && (part.line() >= turn || tokens <= room)) {
                staying.push(part);
                room -= tokens;
            }
        }
        return List.copyOf(staying);
    }

    private static String inWords(List<ContextItem> parts) {
        return parts.stream()
                .flatMap(ContextItem::messages)
                .map(message -> message instanceof Message.Assistant reply
                        ? "Agent: " + reply.text()
                                + reply.calls().stream()
                                        .map(call -> "\nCall: " + call.name() + " " + call.arguments())
                                        .collect(joining())
                        : (message instanceof Message.User ? "User: " : "Result: ") + message.text())
                .collect(joining("\n\n"));
    }

    /** Cuts a text between code points into pieces of at most so many tokens. */
    private static List<String> pieces(String text, int tokens) {
        List<String> pieces = new ArrayList<>();
        int start = 0;
        double used = 0;
        for (int at = 0; at < text.length(); at++) {
            used += text.charAt(at) > 127 ? 1 : 1 / TokenEstimate.CHARACTERS_EACH;
            if (used > tokens && !Character.isLowSurrogate(text.charAt(at))) {
                pieces.add(text.substring(start, at));
                start = at;
                used = 0;
            }
        }
        pieces.add(text.substring(start));
        return pieces;
    }
}
