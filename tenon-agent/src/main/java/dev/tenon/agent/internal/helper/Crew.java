package dev.tenon.agent.internal.helper;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.hook.Hooks;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.session.Scratchpad;
import dev.tenon.model.Model;
import dev.tenon.model.internal.provider.Keys;
import dev.tenon.tools.internal.box.Toolbox;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What the helpers of one conversation share with it: its permissions, its hooks, its model and its bill. */
public final class Crew {
    final Toolbox toolbox;
    final Hooks hooks;
    private final Conversation parent;
    private final Supplier<Model> model;
    private volatile Optional<Model> explorer = Optional.empty();

    public Crew(Toolbox toolbox, Conversation parent, Hooks hooks, Supplier<Model> model) {
        this.toolbox = toolbox;
        this.parent = parent;
        this.hooks = hooks;
        this.model = model;
    }

    public void exploreWith(Model cheaper) {
        explorer = Optional.of(cheaper);
    }

    Model model() {
        return model.get();
    }

    Model explorer() {
        return explorer.orElseGet(model);
    }

    Keys keys() {
        return parent.log().keys();
    }

    /** Returns an empty conversation whose spending is its parent's. {@code failures} is told why it cannot go on. */
    Conversation conversation(Consumer<String> failures) throws IOException {
        return new Conversation(new Scratchpad(keys()), event -> {
            if (event instanceof Event.Used) {
                parent.post(event);
            } else if (event instanceof Event.Failed failed) {
                failures.accept(failed.message());
            }
        });
    }
}
