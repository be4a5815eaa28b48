package dev.tenon.agent;

import dev.tenon.tools.internal.FirstAnswer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A question to the user. Any thread may answer, and only the first answer counts. */
public final class Question {
    private final String text;
    private final List<String> choices;
    private final FirstAnswer<String> answer = new FirstAnswer<>();

    Question(String text, List<String> choices) {
        this.text = text;
        this.choices = List.copyOf(choices);
    }

    public String text() {
        return text;
    }

    /** Returns the answers that are offered; the user can give any other. */
    public List<String> choices() {
        return choices;
    }

    public void answer(String given) {
        answer.give(given);
    }

    /** Puts it to a listener, and waits for the answer if somebody is there to give one. */
    Optional<String> put(Consumer<Event> listener, boolean attended) throws InterruptedException {
        listener.accept(new Event.Asking(this));
        return attended ? Optional.of(answer.take()) : Optional.empty();
    }
}
