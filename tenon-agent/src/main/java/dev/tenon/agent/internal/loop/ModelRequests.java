package dev.tenon.agent.internal.loop;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.CompactionPolicy;
import dev.tenon.agent.log.LogEntry;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.Profile;
import dev.tenon.model.Usage;
import dev.tenon.model.format.TokenEstimate;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Asks one model for the next reply of a conversation, having made room for it. */
public final class ModelRequests {
    /** An overflow that names no limit is not taken to mean a window smaller than this. */
    private static final int MIN_LEARNED_SIZE = 16_000;

    /** No server has a window so small that it would count less of a prompt that it has cut. */
    private static final int MIN_CUT_SIZE = 1025;

    private final Model model;
    private final Conversation conversation;
    private final Compactor compactor;
    private int window;

    public ModelRequests(Model model, Conversation conversation) {
        this.model = model;
        this.conversation = conversation;
        compactor = new Compactor(conversation, this::summarise);
        window = model.profile().window();
    }

    public Model model() {
        return model;
    }

    public Profile profile() {
        return model.profile();
    }

    /** Returns the most tokens that a request may have, as far as is known. */
    public int window() {
        return window;
    }

    /** Gets a reply and records it. An overflow leads to one compaction and one more try. */
    public void next(Supplier<Model.Request> request) throws IOException, ModelException, InterruptedException {
        int overhead = TokenEstimate.ofOverhead(request.get());
        compactor.makeRoom(new CompactionPolicy(conversation.context(), overhead, window), window);
        int size = conversation.context().size(overhead);
        if (size > window) {
            conversation.emit(
                    new Event.Notice("The request has about " + size + " tokens, and the model's window is taken to be "
                            + window + ". The server may refuse it, or cut it without a word."));
        }
        try {
            reply(request.get());
        } catch (ModelException e) {
            if (e.kind() != ModelException.Kind.OVERFLOW) {
                throw e;
            }
            window = Math.min(window, e.window().orElse(Math.max(size, MIN_LEARNED_SIZE)));
            conversation.emit(new Event.Retry(e.getMessage(), Duration.ZERO));
            compact(overhead, window);
            replyAfterOverflow(request.get());
        }
    }

    /** Compacts now, as if the window were full. */
    public void compact(int overhead, int maxTokens) throws IOException, ModelException, InterruptedException {
        int room = Math.min(maxTokens, conversation.context().size(overhead));
        compactor.makeRoom(new CompactionPolicy(conversation.context(), overhead, room), maxTokens);
    }

    private void replyAfterOverflow(Model.Request request) throws IOException, ModelException, InterruptedException {
        try {
            reply(request);
        } catch (ModelException e) {
            throw e.kind() == ModelException.Kind.OVERFLOW
                    ? e.withMessage(
                            e.getMessage()
                                    + " Compaction did not make it fit. Send less at once, or use a model with a larger window.")
                    : e;
        }
    }

    private String summarise(Model.Request request) throws IOException, ModelException, InterruptedException {
        Model.Reply reply = send(request, false);
        spent(reply.usage());
        return reply.message().text();
    }

    private void reply(Model.Request request) throws IOException, ModelException, InterruptedException {
        Model.Reply reply = send(request, true);
        Message.Assistant said = reply.message();
        Optional<Double> cost = profile().costOf(reply.usage());
        conversation.append(new LogEntry.AssistantMessage(
                said.text(),
                said.reasoning(),
                said.calls(),
                said.signed(),
                reply.usage(),
                cost.orElse(null),
                reply.cutOff()));
        conversation.emit(new Event.Used(reply.usage(), cost));
        noticeCut(request, reply.usage().input());
    }

    /** Some local servers cut a prompt at their window, and only the count of its tokens shows it. */
    private void noticeCut(Model.Request request, long counted) {
        boolean mayCut = !profile().baseUrl().isEmpty()
                || profile().price().filter(price -> price.input() == 0).isPresent();
        if (!mayCut || counted < MIN_CUT_SIZE) {
            return;
        }
        long sent = TokenEstimate.ofOverhead(request)
                + request.messages().stream()
                        .mapToLong(message -> TokenEstimate.of(message.text()))
                        .sum();
        long limit = 2 * Long.highestOneBit(counted - 1);
        // Windows are powers of two. The estimate errs upwards, but not by half.
        boolean isCut =
                2 * counted < sent || (counted > 0.98 * (double) limit && 1.3 * (double) counted < (double) sent);
        if (isCut && limit < window) {
            window = (int) limit;
            conversation.emit(
                    new Event.Notice(
                            "The server counted " + counted + " tokens of about " + sent
                                    + ", so it has probably cut the prompt. Tenon now keeps within " + limit
                                    + ". Give the server a larger window, as with OLLAMA_CONTEXT_LENGTH, and set \"window\" for the model."));
        }
    }

    private Model.Reply send(Model.Request request, boolean streamed)
            throws IOException, ModelException, InterruptedException {
        List<Usage> wasted = new ArrayList<>();
        try {
            return model.send(request, delta -> {
                if (delta instanceof Model.Delta.Wasted attempt) {
                    wasted.add(attempt.usage());
                } else if (delta instanceof Model.Delta.Retry retry) {
                    conversation.emit(new Event.Retry(retry.reason(), retry.pause()));
                } else if (streamed && delta instanceof Model.Delta.Text piece) {
                    conversation.emit(new Event.Text(piece.text()));
                } else if (streamed && delta instanceof Model.Delta.Reasoning piece) {
                    conversation.emit(new Event.Reasoning(piece.text()));
                }
            });
        } finally {
            for (Usage usage : wasted) {
                spent(usage);
            }
        }
    }

    private void spent(Usage usage) throws IOException {
        Optional<Double> cost = profile().costOf(usage);
        conversation.append(new LogEntry.ExtraUsage(usage, cost.orElse(null)));
        conversation.emit(new Event.Used(usage, cost));
    }
}
