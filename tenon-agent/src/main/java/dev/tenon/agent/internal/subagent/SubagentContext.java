package dev.tenon.agent.internal.subagent;

import dev.tenon.agent.event.Event;
import dev.tenon.agent.internal.hook.Hooks;
import dev.tenon.agent.internal.loop.Conversation;
import dev.tenon.agent.internal.storage.InMemoryLog;
import dev.tenon.model.Model;
import dev.tenon.model.catalog.ApiKeys;
import dev.tenon.model.catalog.KnownModel;
import dev.tenon.model.catalog.Provider;
import dev.tenon.tools.extension.EditDrafter;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** What the subagents of one conversation share with it: its permissions, its hooks, its model and its bill. */
public final class SubagentContext {
    final Toolbox toolbox;
    final Hooks hooks;
    private final Conversation parent;
    private final Supplier<Model> model;
    private final AtomicInteger started = new AtomicInteger();
    private volatile Optional<Model> explorer = Optional.empty();
    private volatile Function<String, Optional<Model>> named = name -> Optional.empty();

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

    public void openModelsWith(Function<String, Optional<Model>> opener) {
        named = opener;
    }

    /** A project may not send its code to a provider that the user has not chosen. */
    Model modelOf(SubagentDefinition definition) {
        Model parents = model();
        String provider = parents.profile().name().replaceFirst("/.*", "/");
        String name = definition.model();
        Optional<String> full;
        if (name.contains("/")) {
            full = Optional.of(name).filter(any -> !definition.isProjects() || name.startsWith(provider));
        } else if (name.matches("haiku|sonnet|opus|fable")) {
            full = KnownModel.namesOf(Provider.ANTHROPIC).stream()
                    .filter(known -> provider.equals("anthropic/")
                            && known.contains(name)
                            && !parents.profile().name().contains(name))
                    .max(Comparator.naturalOrder())
                    .map(known -> provider + known);
        } else {
            full = Optional.of(provider + name)
                    .filter(any -> !name.isEmpty() && (!name.startsWith("claude") || provider.equals("anthropic/")));
        }
        Model chosen = full.flatMap(named).orElse(parents);
        keys().watch(chosen);
        return chosen;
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

    /** The same for a subagent whose calls the user sees, each with an id that no other call has. */
    Conversation visibleConversation(String name, Consumer<String> failures) throws IOException {
        String prefix = name + "-" + started.incrementAndGet() + "/";
        Conversation hidden = conversation(failures);
        return new Conversation(hidden.log(), event -> {
            if (event instanceof Event.Called call) {
                parent.post(new Event.Called(prefix + call.id(), call.name(), call.arguments()));
            } else if (event instanceof Event.PermissionRequired required) {
                parent.post(new Event.PermissionRequired(prefix + required.id(), required.request()));
            } else if (event instanceof Event.Returned returned) {
                parent.post(new Event.Returned(prefix + returned.id(), returned.result()));
            } else {
                hidden.emit(event);
            }
        });
    }

    /** Returns what gives each region of {@code edit_many} to a subagent of its own. */
    public EditDrafter drafter() {
        return (plan, note, name, code) -> new EditSubagent(this).draft(plan, note, name, code);
    }
}
