package dev.tenon.model.internal.layer;

import dev.tenon.model.Model;
import java.util.List;
import java.util.function.Consumer;

/** Passes on the text before the first call, and holds back a line for as long as it could become one. */
final class HeldText implements Consumer<Model.Delta> {
    private final Consumer<Model.Delta> listener;
    private final List<String> openers;
    private final StringBuilder text = new StringBuilder();
    private int shown;

    /** Takes the texts with which a call can start. */
    HeldText(Consumer<Model.Delta> listener, List<String> openers) {
        this.listener = listener;
        this.openers = openers;
    }

    @Override
    public void accept(Model.Delta delta) {
        if (delta instanceof Model.Delta.Text piece) {
            text.append(piece.text());
            int safe = shown;
            while (safe < text.length() && !mayBeCall(safe)) {
                safe++;
            }
            showUpTo(safe);
        } else {
            listener.accept(delta);
        }
    }

    void showUpTo(int end) {
        if (end > shown) {
            listener.accept(new Model.Delta.Text(text.substring(shown, end)));
            shown = end;
        }
    }

    private boolean mayBeCall(int at) {
        return (at == 0 || text.charAt(at - 1) == '\n')
                && openers.stream()
                        .anyMatch(opener ->
                                opener.startsWith(text.substring(at, Math.min(text.length(), at + opener.length()))));
    }
}
