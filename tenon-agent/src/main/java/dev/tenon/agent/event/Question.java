package dev.tenon.agent.event;

import java.util.List;
import java.util.function.Consumer;

/** A question to the user. Any thread may answer, and only the first answer counts. */
public final class Question {
    private final String text;
    private final List<String> choices;
    private final Consumer<String> asker;

    public Question(String text, List<String> choices, Consumer<String> asker) {
        this.text = text;
        this.choices = List.copyOf(choices);
        this.asker = asker;
    }

    public String text() {
        return text;
    }

    /** Returns the answers that are offered; the user can give any other. */
    public List<String> choices() {
        return choices;
    }

    public void answer(String given) {
        asker.accept(given);
    }
}
