package dev.tenon.agent.internal.loop;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.context.Compaction;
import dev.tenon.agent.internal.context.Part;
import dev.tenon.agent.internal.context.Pressure;
import dev.tenon.agent.internal.context.Summary;
import dev.tenon.agent.internal.context.Tokens;
import dev.tenon.agent.internal.session.LogEntry;
import dev.tenon.model.Message;
import dev.tenon.model.Model;
import dev.tenon.model.ModelException;
import dev.tenon.model.Profile;
import dev.tenon.model.Usage;
import dev.tenon.model.internal.Failures;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Asks one model for the next reply of a conversation, having made room for it. */
public final class Requests {
    /** An overflow that names no limit is not taken to mean a window smaller than this. */
    private static final int SMALLEST_LEARNED = 16_000;

    /** A compaction of a full window that leaves more than this share is not worth a line in the log. */
    private static final double NO_GAIN = 0.95;

    private final Model model;
    private final Conversation conversation;
    private int window;

    /** The size at which compaction for age is next considered. */
    private int nextLook;

    public Requests(Model model, Conversation conversation) {
        this.model = model;
        this.conversation = conversation;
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
        int overhead = Tokens.ofOverhead(request.get());
        makeRoom(new Pressure(conversation.context(), overhead, window), window);
        int size = conversation.context().size(overhead);
        if (size > window) {
            conversation.tell(
                    new Event.Notice("The request has about " + size + " tokens, and the model's window is taken to be "
                            + window + ". The server may refuse it, or cut it without a word."));
        }
        try {
            reply(request.get());
        } catch (ModelException e) {
            if (e.kind() != ModelException.Kind.OVERFLOW) {
                throw e;
            }
            window = Math.min(window, e.window().orElse(Math.max(size, SMALLEST_LEARNED)));
            conversation.tell(new Event.Retry(e.getMessage(), Duration.ZERO));
            compact(overhead, window);
            replyAfterOverflow(request.get());
        }
    }

    /** Compacts now, as if the window were full. */
    public void compact(int overhead, int mostTokens) throws IOException, ModelException, InterruptedException {
        int room = Math.min(mostTokens, conversation.context().size(overhead));
        makeRoom(new Pressure(conversation.context(), overhead, room), mostTokens);
    }

    private void replyAfterOverflow(Model.Request request) throws IOException, ModelException, InterruptedException {
        try {
            reply(request);
        } catch (ModelException e) {
            throw e.kind() == ModelException.Kind.OVERFLOW
                    ? Failures.reworded(
                            e,
                            e.getMessage()
                                    + " Compaction did not make it fit. Send less at once, or use a model with a larger window.")
                    : e;
        }
    }

    private void makeRoom(Pressure pressure, int mostTokens) throws IOException, ModelException, InterruptedException {
        if (!pressure.isFull()) {
            if (pressure.size() >= nextLook) {
                nextLook = pressure.size() + pressure.size() / 20;
                Optional<LogEntry.Compacted> due = pressure.forAge();
                if (due.isPresent()) {
                    record(due.get(), false);
                }
            }
            return;
        }
        Compaction compaction = pressure.forRoom();
        List<Part> parts = conversation.context().parts();
        List<Part> older = pressure.toSummarise(compaction);
        if (!older.isEmpty()) {
            conversation.append(summary(older, compaction.of(parts), mostTokens));
        }
        LogEntry.Compacted entry =
                pressure.fitting(compaction, conversation.context().parts());
        if (!older.isEmpty() || entry.after() < NO_GAIN * entry.before()) {
            record(entry, !older.isEmpty());
        }
    }

    private LogEntry.Summarised summary(List<Part> older, List<Part> all, int mostTokens)
            throws IOException, ModelException, InterruptedException {
        try {
            return Summary.of(older, all, mostTokens, request -> {
                Model.Reply reply = send(request, false);
                spent(reply.usage());
                return reply.message().text();
            });
        } catch (ModelException e) {
            throw Failures.reworded(
                    e,
                    "The context is full, and summarising it failed: " + e.getMessage()
                            + " The conversation is as it was.");
        }
    }

    private void record(LogEntry.Compacted entry, boolean summarised) throws IOException {
        conversation.append(entry);
        conversation.tell(new Event.Compacted(entry.before(), entry.after(), summarised));
        nextLook = 0;
    }

    private void reply(Model.Request request) throws IOException, ModelException, InterruptedException {
        Model.Reply reply = send(request, true);
        Message.Assistant said = reply.message();
        Optional<Double> cost = profile().costOf(reply.usage());
        conversation.append(new LogEntry.Replied(
                said.text(),
                said.reasoning(),
                said.calls(),
                said.signed(),
                reply.usage(),
                cost.orElse(null),
                reply.cutOff()));
        conversation.tell(new Event.Used(reply.usage(), cost));
    }

    private Model.Reply send(Model.Request request, boolean aloud)
            throws IOException, ModelException, InterruptedException {
        List<Usage> wasted = new ArrayList<>();
        try {
            return model.send(request, delta -> {
                if (delta instanceof Model.Delta.Wasted attempt) {
                    wasted.add(attempt.usage());
                } else if (delta instanceof Model.Delta.Retry retry) {
                    conversation.tell(new Event.Retry(retry.reason(), retry.pause()));
                } else if (aloud && delta instanceof Model.Delta.Text piece) {
                    conversation.tell(new Event.Text(piece.text()));
                } else if (aloud && delta instanceof Model.Delta.Reasoning piece) {
                    conversation.tell(new Event.Reasoning(piece.text()));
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
        conversation.append(new LogEntry.Spent(usage, cost.orElse(null)));
        conversation.tell(new Event.Used(usage, cost));
    }
}
