package dev.tenon.tools.internal.box;

import dev.tenon.tools.api.Tool;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;

/** The tools of a toolbox by name, with those that are still to come. */
final class Catalogue {
    /** Enough for a server that is installed to start; one that is being downloaded joins a later step. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final Map<String, Tool<?>> tools = new LinkedHashMap<>();
    private final Map<String, Spec> specs = new HashMap<>();
    private final List<Coming> coming = new ArrayList<>();

    private record Coming(String prefix, CompletableFuture<List<Tool<?>>> tools, long due) {}

    synchronized void add(Tool<?> tool) {
        if (tools.putIfAbsent(tool.name(), tool) != null) {
            throw new IllegalArgumentException("There is a tool called " + tool.name() + " already.");
        }
    }

    synchronized void addLater(String prefix, CompletableFuture<List<Tool<?>>> some) {
        coming.add(new Coming(prefix, some, System.nanoTime() + GRACE.toNanos()));
    }

    synchronized void awaitBriefly() throws InterruptedException {
        for (Coming each : coming) {
            await(each, each.due() - System.nanoTime());
        }
    }

    /** A call of a tool that may yet come waits for that, as one in a resumed conversation has to. */
    synchronized Optional<Tool<?>> named(String name) {
        try {
            for (Coming each : coming) {
                await(each, name.startsWith(each.prefix()) ? Long.MAX_VALUE : 0);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.ofNullable(present().get(name));
    }

    synchronized List<Spec> specs(Predicate<String> names) {
        return present().values().stream()
                .filter(tool -> names.test(tool.name()))
                .map(tool -> specs.computeIfAbsent(tool.name(), name -> Spec.of(tool)))
                .toList();
    }

    private Map<String, Tool<?>> present() {
        for (Iterator<Coming> all = coming.iterator(); all.hasNext(); ) {
            CompletableFuture<List<Tool<?>>> some = all.next().tools();
            if (some.isDone()) {
                some.exceptionally(failure -> List.of()).join().forEach(tool -> tools.putIfAbsent(tool.name(), tool));
                all.remove();
            }
        }
        return tools;
    }

    private static void await(Coming each, long nanos) throws InterruptedException {
        try {
            each.tools().get(Math.max(0, nanos), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException notYet) {
            // Whoever promised them tells the user.
        }
    }
}
