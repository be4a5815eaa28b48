package dev.tenon.app.chat;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenon.agent.event.Event;
import dev.tenon.app.chat.view.EventView;
import dev.tenon.app.launch.Interruption;
import dev.tenon.app.terminal.Key;
import dev.tenon.app.terminal.Tty;
import dev.tenon.app.text.Style;
import dev.tenon.app.text.TextWrapping;
import dev.tenon.base.concurrent.Threads;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.model.ModelException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jline.utils.AttributedString;

/** Runs work on another thread, and meanwhile shows its events and reads the keyboard. */
final class TaskRunner {
    /** A question waits until typing has paused this long, so that a letter of a sentence cannot answer it. */
    private static final Duration PAUSE = Duration.ofMillis(700);

    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(5);

    /** After this long, the user has probably turned to something else. */
    private static final Duration LONG_TASK = Duration.ofSeconds(10);

    private final Tty tty;
    private final ChatSession session;
    private final EventView view;
    private final StringBuilder draft = new StringBuilder();
    private final Queue<String> held = new ArrayDeque<>();
    private final List<String> steering = new ArrayList<>();
    private long lastKey = System.nanoTime() - PAUSE.toNanos();
    private boolean stopping;

    TaskRunner(Tty tty, ChatSession session) {
        this.tty = tty;
        this.session = session;
        view = new EventView(tty, call -> session.agent().title(call));
    }

    /** Returns what the work gives; nothing if the user stopped it and it gave up. */
    <T> Optional<T> run(Callable<T> work) throws IOException, InterruptedException {
        FutureTask<T> task = new FutureTask<>(work);
        view.begin();
        stopping = false;
        long began = System.nanoTime();
        Thread thread = Threads.startDaemon("tenon-work", task);
        try {
            Interruption.during(() -> watch(task, thread));
            return Optional.of(task.get());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof InterruptedException) {
                tty.say(Style.WARNING, "Interrupted.");
                return Optional.empty();
            }
            throw new IOException(
                    e.getCause() instanceof ModelException failure
                            ? failure.getMessage()
                            : ErrorMessages.describe(requireNonNull(e.getCause())),
                    e);
        } finally {
            if (!stopping && System.nanoTime() - began > LONG_TASK.toNanos()) {
                tty.ring();
            }
            // What came too late to steer is the next message, or after an interruption a draft.
            List<String> late = session.agent().takeSteering();
            draft.insert(0, stopping ? late.stream().map(text -> text + "\n").collect(joining()) : "");
            held.addAll(stopping || late.isEmpty() ? List.of() : List.of(String.join("\n", late)));
            steering.clear();
        }
    }

    /** Does what a shortcut stands for, if it is one of the chat's own. */
    void follow(Key shortcut) {
        if (shortcut.kind() == Key.Kind.NEXT_MODE) {
            session.setMode(session.nextMode());
        } else if (shortcut.kind() == Key.Kind.EXPAND) {
            view.expand();
        }
    }

    /** Returns a command that was entered during the last work. */
    Optional<String> takeHeld() {
        return Optional.ofNullable(held.poll());
    }

    /** Returns what was typed during the last work and not sent. */
    String takeDraft() {
        String text = draft.toString().replaceFirst("\n$", "");
        draft.setLength(0);
        return text;
    }

    /**
     * Offers choices, each of which is taken by its first letter; that of saving a rule also needs Enter.
     *
     * @return the letter, or else what the user wrote instead; nothing if they back out
     */
    Optional<String> choose(AttributedString question, List<String> choices) throws IOException, InterruptedException {
        List<AttributedString> line = Stream.concat(
                        Stream.of(question),
                        choices.stream()
                                .map(choice -> Style.join(
                                        Style.ACCENT.of(" [" + choice.charAt(0) + "]"),
                                        Style.PLAIN.of(choice.substring(1) + " "))))
                .toList();
        String letters = choices.stream().map(choice -> choice.substring(0, 1)).collect(joining());
        Optional<Key> key = awaitPause() ? tty.choose(line, letters.replace("s", "")) : Optional.empty();
        while (key.isPresent() && key.get().kind() == Key.Kind.EXPAND) {
            view.expand();
            key = tty.choose(line, letters.replace("s", ""));
        }
        Optional<String> typed = key.map(
                pressed -> pressed.kind() == Key.Kind.NEXT_MODE ? "/mode " + session.nextMode() : pressed.text());
        // A key that is pressed twice must not answer the next question too.
        lastKey = System.nanoTime();
        return typed.map(String::strip)
                .map(text -> text.matches("(?i)yes|no|[" + letters + "]")
                        ? text.substring(0, 1).toLowerCase(Locale.ROOT)
                        : text);
    }

    /** Goes on reading keys into the draft until they stop. Returns false if one of them was Esc. */
    boolean awaitPause() throws IOException, InterruptedException {
        do {
            if (!readKey()) {
                return false;
            }
            tty.draw(withInput(List.of(Style.WARNING.of("A question is waiting."))));
        } while (System.nanoTime() - lastKey < PAUSE.toNanos());
        return true;
    }

    private boolean watch(Future<?> task, Thread thread) throws IOException, InterruptedException {
        try {
            for (boolean last = false; !last; ) {
                last = task.isDone();
                for (Event event = session.events.poll(); event != null; event = session.events.poll()) {
                    show(event, thread);
                }
                tty.draw(last ? List.of() : withInput(view.rows(stopping, session.jobs())));
                if (!last && !readKey()) {
                    stop(thread);
                }
            }
            return true;
        } finally {
            thread.interrupt();
            thread.join(STOP_TIMEOUT.toMillis());
        }
    }

    private void show(Event event, Thread thread) throws IOException, InterruptedException {
        view.show(event);
        session.count(event);
        if (event instanceof Event.Steered steered) {
            steering.remove(steered.text());
        }
        if (!stopping && !new QuestionPrompts(tty, session, this, view).put(event)) {
            stop(thread);
        }
    }

    /** A second interrupt would cut short the tidying up after the first. */
    private void stop(Thread thread) {
        if (!stopping) {
            stopping = true;
            draft.insert(0, held.stream().map(line -> line + "\n").collect(joining()));
            held.clear();
            thread.interrupt();
        }
    }

    private boolean readKey() throws IOException, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        Optional<Key> key = tty.poll();
        if (key.isEmpty() || key.get().kind() == Key.Kind.STOP) {
            return key.isEmpty();
        }
        lastKey = System.nanoTime();
        if (key.get().kind() == Key.Kind.ENTER) {
            submit(takeDraft().strip());
        } else if (key.get().isShortcut()) {
            follow(key.get());
        } else {
            key.get().edit(draft);
        }
        return true;
    }

    private void submit(String line) throws InterruptedException {
        if (LiveCommands.has(line)) {
            new LiveCommands(tty, session).runOrComplain(line);
        } else if (line.startsWith("!") || SlashCommand.isMeantBy(line) || Attachments.areIn(line)) {
            held.add(line);
        } else if (!line.isEmpty()) {
            steering.add(line);
            session.agent().steer(line);
        }
    }

    private List<AttributedString> withInput(List<AttributedString> above) {
        List<AttributedString> rows = new ArrayList<>(above);
        Stream.concat(steering.stream(), held.stream())
                .forEach(line -> rows.add(Style.DIM.of("  next: " + line.replace('\n', ' '))));
        rows.add(AttributedString.EMPTY);
        rows.add(session.status(tty.width()));
        rows.addAll(TextWrapping.wrap(
                Style.ACCENT.of("> "), Style.PLAIN.of(draft.toString().replace('\n', '↵')), tty.width()));
        return rows;
    }
}
