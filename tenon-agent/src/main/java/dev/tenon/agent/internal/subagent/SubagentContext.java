package dev.tenon.agent.internal.subagent;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.hook.Hooks;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.storage.InMemoryLog;
import dev.tenon.model.Model;
import dev.tenon.model.catalog.ApiKeys;
import dev.tenon.tools.extension.EditDrafter;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What the subagents of one conversation share with it: its permissions, its hooks, its model and its bill. */
public final class SubagentContext {
    final Toolbox toolbox;
    final Hooks hooks;
    private final Conversation parent;
    private final Supplier<Model> model;
    private volatile Optional<Model> explorer = Optional.empty();

    public SubagentContext(Toolbox toolbox, Conversation parent, Hooks hooks, Supplier<Model> model) {
        this.toolbox = toolbox;
        this.parent = parent;
        this.hooks = hooks;
        this.model = model;
    }

    public void exploreWith(Model cheaper) {
        keys().watch(cheaper);
        explorer = Optional.of(cheaper);
    }

    Model model() {
        return model.get();
    }

    Model explorer() {
        return explorer.orElseGet(model);
    }

    ApiKeys keys() {
        return parent.log().keys();
    }

    /** Returns an empty conversation whose spending is its parent's. {@code failures} is told why it cannot go on. */
    Conversation conversation(Consumer<String> failures) throws IOException {
        return new Conversation(new InMemoryLog(keys()), event -> {
            if (event instanceof Event.Used) {
                parent.post(event);
            } else if (event instanceof Event.Failed failed) {
                failures.accept(failed.message());
            }
        });
    }

    /** Returns what gives each region of {@code edit_many} to a subagent of its own. */
    public EditDrafter drafter() {
        return (plan, note, name, code) -> new EditSubagent(this).draft(plan, note, name, code);
    }
}
