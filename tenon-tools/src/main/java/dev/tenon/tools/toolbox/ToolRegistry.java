package dev.tenon.tools.toolbox;

import dev.tenon.tools.api.Tool;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The tools of a toolbox by name, with those that are still to come from an MCP server. */
final class ToolRegistry {
    /** Enough for a server that is installed to start; one that is being downloaded joins a later step. */
    private static final Duration START_TIMEOUT = Duration.ofSeconds(2);

    private final Map<String, Tool<?>> tools = new LinkedHashMap<>();
    private final List<Pending> pending = new CopyOnWriteArrayList<>();

    private record Pending(String prefix, CompletableFuture<List<Tool<?>>> tools, long due) {}

    synchronized void add(Tool<?> tool) {
        if (tools.putIfAbsent(tool.name(), tool) != null) {
            throw new IllegalArgumentException("There is a tool called " + tool.name() + " already.");
        }
    }

    void addLater(String prefix, CompletableFuture<List<Tool<?>>> some) {
        pending.add(new Pending(prefix, some, System.nanoTime() + START_TIMEOUT.toNanos()));
    }

    void awaitBriefly() throws InterruptedException {
        for (Pending each : pending) {
            await(each, each.due() - System.nanoTime());
        }
    }

    /** A call of a tool that may yet come waits for that, as one in a resumed conversation has to. */
    Optional<Tool<?>> await(String name) {
        try {
            for (Pending each : pending) {
                await(each, name.startsWith(each.prefix()) ? Long.MAX_VALUE : 0);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return find(name);
    }

    synchronized Optional<Tool<?>> find(String name) {
        return Optional.ofNullable(present().get(name));
    }

    synchronized List<Tool<?>> all() {
        return List.copyOf(present().values());
    }

    private Map<String, Tool<?>> present() {
        for (Pending each : List.copyOf(pending)) {
            if (each.tools().isDone()) {
                each.tools()
                        .exceptionally(failure -> List.of())
                        .join()
                        .forEach(tool -> tools.putIfAbsent(tool.name(), tool));
                pending.remove(each);
            }
        }
        return tools;
    }

    private static void await(Pending each, long nanos) throws InterruptedException {
        try {
            each.tools().get(Math.max(0, nanos), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException notYet) {
            // Whoever promised them tells the user.
        }
    }
}
