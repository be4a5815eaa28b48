package dev.tenon.search.internal.files;

import static java.util.Objects.requireNonNull;

import dev.tenon.search.files.FileEntry;
import dev.tenon.search.files.FileList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The visible files of a tree, always as they are now. A folder is listed again on each call unless the watcher vouches
 * for it, so that a watcher which fails or is missing costs time and nothing else.
 */
public final class FileCatalog implements AutoCloseable {
    private static final int MAX_WATCHES = 50_000;

    private static final Set<FileEntry.Kind> FILES = EnumSet.of(FileEntry.Kind.FILE);

    private final FileTree tree;
    private final Path signals;
    private final int maxWatches;
    private Optional<FolderWatcher> watcher = Optional.empty();
    private final Map<String, Folder> tops = new LinkedHashMap<>();
    private FileList all = new FileList(List.of(), 0);
    private Optional<List<FileEntry>> everything = Optional.empty();
    private boolean changed;

    private static final class Folder {
        final FileEntry entry;
        Optional<WatchKey> key = Optional.empty();
        IgnoreRules rules = IgnoreRules.none();
        FileList listed = new FileList(List.of(), 0);
        Map<String, Folder> children = Map.of();

        /** Whether it has files that can change without an event. */
        boolean hasLinks = true;

        /** Whether its rules can change without an event. */
        boolean hasUnwatchedRules;

        /** Whether every change in it or below it has an event. */
        boolean watchedThroughout;

        Folder(FileEntry entry) {
            this.entry = entry;
        }
    }

    /** Takes a tree, and a folder outside it for the watcher's own use. */
    public FileCatalog(FileTree tree, Path signals) {
        this(tree, signals, MAX_WATCHES);
    }

    FileCatalog(FileTree tree, Path signals, int maxWatches) {
        this.tree = tree;
        this.signals = signals;
        this.maxWatches = maxWatches;
    }

    /** Returns what {@link FileTree#files} would. For the root, that is the same list for as long as nothing changes. */
    public synchronized FileList files(String path) throws IOException, InterruptedException {
        if (!path.isEmpty() && (tops.isEmpty() || !Files.isDirectory(tree.root().resolve(path)))) {
            return tree.files(path);
        }
        Folder folder = refresh();
        if (path.isEmpty()) {
            return all;
        }
        for (int end = path.indexOf('/'); folder != null && end >= 0; end = path.indexOf('/', end + 1)) {
            folder = folder.children.get(path.substring(0, end));
        }
        folder = folder == null ? null : folder.children.get(path);
        return folder == null || folder.listed.entries().isEmpty() ? tree.files(path) : flatten(List.of(folder), FILES);
    }

    /** Returns all files, links and folders. That is the same list for as long as nothing changes. */
    public synchronized List<FileEntry> everything() throws IOException, InterruptedException {
        refresh();
        everything = everything.or(() ->
                Optional.of(flatten(tops.values(), EnumSet.complementOf(EnumSet.of(FileEntry.Kind.OTHER)))
                        .entries()));
        return everything.orElseThrow();
    }

    @Override
    public synchronized void close() {
        watcher.ifPresent(FolderWatcher::close);
        watcher = Optional.empty();
    }

    /** Returns the root. */
    private Folder refresh() throws IOException, InterruptedException {
        watcher = tops.isEmpty() ? FolderWatcher.open(signals, maxWatches) : watcher;
        boolean trusted =
                !tops.isEmpty() && watcher.isPresent() && watcher.get().catchUp();
        boolean idle = trusted && !watcher.orElseThrow().takeSignals();
        for (String path : tree.tops()) {
            // A further folder may be deleted, and is then an empty one.
            FileEntry entry = path.isEmpty() || Files.exists(tree.root().resolve(path))
                    ? tree.entryAt(path)
                    : new FileEntry(path, tree.root().resolve(path), FileEntry.Kind.FOLDER, 0, 0, false);
            Folder top = same(tops.get(path), entry);
            tops.put(path, top);
            // The rules above it are not watched.
            top.hasUnwatchedRules = true;
            refresh(top, IgnoreRules.above(entry.file()), trusted, idle);
        }
        if (changed) {
            all = flatten(tops.values(), FILES);
            everything = Optional.empty();
        }
        changed = false;
        return requireNonNull(tops.get(""));
    }

    /** With {@code idle}, no folder has an event. */
    private void refresh(Folder folder, IgnoreRules outer, boolean trusted, boolean idle) {
        boolean quiet = folder.key
                .map(key -> {
                    boolean none = key.pollEvents().isEmpty();
                    return key.reset() && none;
                })
                .orElse(false);
        boolean unchanged = trusted
                && quiet
                && !folder.hasLinks
                && (!folder.hasUnwatchedRules
                        || outer.enter(folder.entry.file()).sameAs(folder.rules));
        boolean sameRules = unchanged || list(folder, outer);
        folder.watchedThroughout = folder.key.isPresent() && !folder.hasLinks && !folder.hasUnwatchedRules;
        for (Folder child : folder.children.values()) {
            if (!(idle && trusted && sameRules && child.watchedThroughout)) {
                refresh(child, folder.rules, trusted && sameRules, idle);
            }
            folder.watchedThroughout &= child.watchedThroughout;
        }
    }

    /** Lists a folder anew, and tells whether its rules are still the same. */
    private boolean list(Folder folder, IgnoreRules outer) {
        if (folder.key.filter(WatchKey::isValid).isEmpty()) {
            release(folder);
            folder.key = watcher.flatMap(open -> open.watch(folder.entry.file()));
        }
        IgnoreRules rules = outer.enter(folder.entry.file());
        boolean sameRules = rules.sameAs(folder.rules);
        FileList listed = tree.list(folder.entry, rules);
        Map<String, Folder> before = new HashMap<>(folder.children);
        folder.children = new HashMap<>();
        for (FileEntry entry : listed.entries()) {
            if (entry.kind() == FileEntry.Kind.FOLDER) {
                folder.children.put(entry.path(), same(before.remove(entry.path()), entry));
            }
        }
        before.values().forEach(this::drop);
        changed |= !listed.equals(folder.listed);
        folder.rules = rules;
        folder.listed = listed;
        folder.hasUnwatchedRules = rules.isRepositoryRoot();
        folder.hasLinks = listed.entries().stream().anyMatch(FileEntry::linked);
        return sameRules;
    }

    /** Returns what is known of a folder, unless another one has taken its name. */
    private Folder same(@Nullable Folder known, FileEntry entry) {
        if (known != null && known.entry.stamp() == entry.stamp()) {
            return known;
        }
        Optional.ofNullable(known).ifPresent(this::drop);
        return new Folder(entry);
    }

    private void drop(Folder folder) {
        changed = true;
        release(folder);
        folder.children.values().forEach(this::drop);
    }

    private void release(Folder folder) {
        folder.key.ifPresent(key -> watcher.ifPresent(open -> open.release(key)));
    }

    private static FileList flatten(Collection<Folder> folders, Set<FileEntry.Kind> kinds) {
        List<FileEntry> entries = new ArrayList<>();
        int ignored = folders.stream()
                .mapToInt(folder -> collect(folder, kinds, entries))
                .sum();
        return new FileList(Collections.unmodifiableList(entries), ignored);
    }

    private static int collect(Folder folder, Set<FileEntry.Kind> kinds, List<FileEntry> files) {
        int ignored = folder.listed.ignored();
        for (FileEntry entry : folder.listed.entries()) {
            if (kinds.contains(entry.kind())) {
                files.add(entry);
            }
            if (entry.kind() == FileEntry.Kind.FOLDER) {
                ignored += collect(requireNonNull(folder.children.get(entry.path())), kinds, files);
            }
        }
        return ignored;
    }
}
