package dev.tenon.tools.toolbox;

import static java.util.Objects.requireNonNull;

import dev.tenon.search.engine.FileSearch;
import dev.tenon.tools.permission.Rule;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;

/** Keeps the catalogues and indexes of the last few workspaces warm, for toolboxes that come and go. */
public final class SearchCache {
    private final Map<Key, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final int capacity;

    /** All that decides which files a search sees. */
    private record Key(
            Path root, List<String> added, List<Rule> allow, List<Rule> deny, Path home, Path settings, String user) {}

    private record Entry(FileSearch search, AtomicReference<BiConsumer<Integer, Integer>> progress) {}

    public SearchCache(int capacity) {
        this.capacity = capacity;
    }

    public synchronized List<Path> roots() {
        return entries.keySet().stream().map(Key::root).distinct().toList();
    }

    /** One that is closed while it is in use goes on without its watcher. */
    synchronized FileSearch of(ToolboxSetup setup, Path root, FileSearch.Options options) {
        Key key = new Key(
                root,
                options.added(),
                setup.permissions.allow(),
                setup.permissions.deny(),
                setup.home,
                setup.settings.folder(),
                setup.environment.getOrDefault("HOME", ""));
        Entry entry = entries.computeIfAbsent(key, fresh -> {
            AtomicReference<BiConsumer<Integer, Integer>> progress = new AtomicReference<>();
            return new Entry(
                    new FileSearch(
                            root,
                            new FileSearch.Options(
                                    options.cache(),
                                    options.visible(),
                                    options.added(),
                                    Optional.empty(),
                                    (done, all) ->
                                            requireNonNull(progress.get()).accept(done, all))),
                    progress);
        });
        entry.progress().set(options.progress());
        if (entries.size() > capacity) {
            requireNonNull(entries.remove(entries.keySet().iterator().next()))
                    .search()
                    .close();
        }
        return entry.search();
    }
}
