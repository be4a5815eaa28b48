package dev.tenon.tools.internal.check;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.internal.text.ConflictMarkers;
import dev.tenon.search.internal.files.Glob;
import dev.tenon.source.internal.Language;
import dev.tenon.source.internal.Lines;
import dev.tenon.source.internal.Syntax;
import dev.tenon.tools.internal.process.Jobs;
import dev.tenon.tools.internal.settings.Checker;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The errors in files: those of their syntax, and those that the user's linters and language servers find. */
public final class Diagnostics {
    /** Larger files take too long to check. */
    private static final int LARGEST = 2 << 20;

    /** Of a change to more files, the others get only their syntax checked. */
    private static final int MOST_INSPECTED = 10;

    private static final int LONGEST_MESSAGE = 300;
    private static final int MOST_SHOWN = 20;

    private final List<Configured> configured = new ArrayList<>();

    private record Configured(Glob files, Inspector inspector) {}

    /** Errors, and a sentence on each check that could not be made. */
    public record Report(List<Finding> errors, List<String> unchecked) {
        /** Returns the errors under a heading, and what was not checked, each line after a line break. */
        public String text(String heading) {
            return (errors.isEmpty() ? "" : "\n" + heading)
                    + errors.stream()
                            .limit(MOST_SHOWN)
                            .map(error -> "\n" + error)
                            .collect(joining())
                    + (errors.size() > MOST_SHOWN
                            ? "\n[" + (errors.size() - MOST_SHOWN) + " more; fix these first.]"
                            : "")
                    + unchecked.stream().map(note -> "\n[" + note + "]").collect(joining());
        }
    }

    public Diagnostics(List<Checker> linters, List<Checker> servers, Path root, Jobs jobs) {
        linters.forEach(linter ->
                configured.add(new Configured(Glob.of(linter.files()), new Linter(linter.command(), root, jobs))));
        servers.forEach(server -> configured.add(
                new Configured(Glob.of(server.files()), new LanguageServerLink(server.command(), root, jobs))));
    }

    /** Returns all the errors of a file. */
    Report of(Workspace.Location file, String text) throws InterruptedException {
        Set<String> unchecked =
                new LinkedHashSet<>(text.length() > LARGEST ? List.of("Files over 2 MB are not checked.") : List.of());
        List<Finding> errors = new ArrayList<>(syntax(file, text));
        errors.addAll(conflictMarkers(file, text));
        errors.addAll(inspect(file, text, unchecked));
        return new Report(errors, List.copyOf(unchecked));
    }

    /** Returns what the user's programs say of files that are about to change. */
    public List<Finding> before(List<FileChange> changes) throws InterruptedException {
        List<Finding> old = new ArrayList<>();
        for (FileChange change : changes.subList(0, Math.min(changes.size(), MOST_INSPECTED))) {
            if (change.before().exists() && change.after().exists()) {
                old.addAll(inspect(change.location(), change.before().textOrEmpty(), new HashSet<>()));
            }
        }
        return old;
    }

    /**
     * Returns the errors that changes have introduced.
     *
     * @param old what {@link #before} returned; nothing if the changes were not written
     */
    public Report introduced(List<FileChange> changes, Optional<List<Finding>> old) throws InterruptedException {
        List<Finding> errors = new ArrayList<>();
        Set<String> unchecked = new LinkedHashSet<>();
        for (int at = 0; at < changes.size(); at++) {
            FileChange change = changes.get(at);
            Workspace.Location file = change.location();
            List<Finding> now = new ArrayList<>(syntax(file, change.after().textOrEmpty()));
            if (old.isPresent() && change.after().exists() && at < MOST_INSPECTED) {
                now.addAll(inspect(file, change.after().textOrEmpty(), unchecked));
            }
            if (!now.isEmpty()) {
                List<Finding> then =
                        new ArrayList<>(syntax(file, change.before().textOrEmpty()));
                old.orElse(List.of()).stream()
                        .filter(found -> found.path().equals(file.path()))
                        .forEach(then::add);
                errors.addAll(without(now, then, change));
            }
            errors.addAll(conflictMarkers(file, change.after().textOrEmpty()));
        }
        return new Report(errors, List.copyOf(unchecked));
    }

    /** Lines move and change, so an old error is first known by its message and its line's text, then by its message. */
    private static List<Finding> without(List<Finding> now, List<Finding> then, FileChange change) {
        Lines after = Lines.of(change.after().textOrEmpty());
        Lines before = Lines.of(change.before().textOrEmpty());
        List<Finding> left = new ArrayList<>(now);
        for (boolean withLine : List.of(true, false)) {
            Map<String, Deque<Finding>> old = then.stream()
                    .collect(Collectors.groupingBy(
                            found -> key(found, before, withLine), Collectors.toCollection(ArrayDeque::new)));
            left.removeIf(found -> old.getOrDefault(key(found, after, withLine), new ArrayDeque<>())
                            .poll()
                    != null);
            then.clear();
            old.values().forEach(then::addAll);
        }
        return left;
    }

    private static String key(Finding found, Lines lines, boolean withLine) {
        boolean known = withLine && found.line() > 0 && found.line() <= lines.size();
        return found.message().replaceAll("\\b\\d+\\b", "")
                + (known ? "\n" + lines.get(found.line() - 1).strip() : "");
    }

    private static List<Finding> syntax(Workspace.Location file, String text) {
        Language language = Language.of(file.path());
        return text.length() > LARGEST
                ? List.of()
                : Syntax.problems(text, language).stream()
                        .map(problem -> new Finding(file.path(), problem.first() + 1, problem.what()))
                        .toList();
    }

    /** These are reported after each edit until they are gone, though the file had them before. */
    private static List<Finding> conflictMarkers(Workspace.Location file, String text) {
        Lines lines = Lines.of(text.contains("<<<<<<<") || text.contains(">>>>>>>") ? text : "");
        List<Finding> found = new ArrayList<>();
        boolean open = false;
        for (int line = 0; line < lines.size(); line++) {
            boolean starts = ConflictMarkers.starts(lines.get(line));
            boolean ends = ConflictMarkers.ends(lines.get(line));
            if (starts || (ends && !open)) {
                found.add(new Finding(file.path(), line + 1, "a marker of an unresolved merge conflict"));
            }
            open = starts || (open && !ends);
        }
        return found;
    }

    private List<Finding> inspect(Workspace.Location file, String text, Set<String> unchecked)
            throws InterruptedException {
        List<Finding> all = new ArrayList<>();
        for (Configured one : configured) {
            try {
                all.addAll(
                        text.length() <= LARGEST && one.files().matches(file.path())
                                ? one.inspector().inspect(file, text)
                                : List.of());
            } catch (IOException e) {
                unchecked.add("Not checked by " + one.inspector().name() + ": " + e.getMessage());
            }
        }
        return all.stream()
                .map(found -> {
                    String message = found.message().replaceAll("(?U)\\s+", " ");
                    return new Finding(
                            found.path(),
                            found.line(),
                            message.substring(0, Math.min(message.length(), LONGEST_MESSAGE)));
                })
                .toList();
    }
}
