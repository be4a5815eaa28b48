package dev.tenon.tools.internal.diagnostics;

import static java.util.stream.Collectors.joining;

import dev.tenon.apply.edits.TextEdits;
import dev.tenon.search.files.Glob;
import dev.tenon.source.language.Language;
import dev.tenon.source.syntax.SyntaxChecker;
import dev.tenon.source.text.Lines;
import dev.tenon.tools.internal.process.Jobs;
import dev.tenon.tools.internal.workspace.FileChange;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.result.ToolData;
import dev.tenon.tools.settings.CheckerSettings;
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
    private static final int MAX_SIZE = 2 << 20;

    /** Of a change to more files, the others get only their syntax checked. */
    private static final int MAX_INSPECTED = 10;

    private static final int MAX_MESSAGE_LENGTH = 300;
    private static final int MAX_SHOWN = 20;

    private final List<Configured> configured = new ArrayList<>();

    private record Configured(Glob files, ErrorChecker checker) {}

    /** Errors, and a sentence on each check that could not be made. */
    public record Report(List<ToolData.FileError> errors, List<String> unchecked) {
        /** Returns the errors under a heading, and what was not checked, each line after a line break. */
        public String text(String heading) {
            return (errors.isEmpty() ? "" : "\n" + heading)
                    + errors.stream()
                            .limit(MAX_SHOWN)
                            .map(error -> "\n" + error)
                            .collect(joining())
                    + (errors.size() > MAX_SHOWN
                            ? "\n[" + (errors.size() - MAX_SHOWN) + " more; fix these first.]"
                            : "")
                    + unchecked.stream().map(note -> "\n[" + note + "]").collect(joining());
        }
    }

    public Diagnostics(List<CheckerSettings> linters, List<CheckerSettings> servers, Path root, Jobs jobs) {
        linters.forEach(linter -> configured.add(
                new Configured(Glob.of(linter.files()), new LinterChecker(linter.command(), root, jobs))));
        servers.forEach(server -> configured.add(
                new Configured(Glob.of(server.files()), new LanguageServerSession(server.command(), root, jobs))));
    }

    /** Returns the first language server that is configured for a file. */
    public Optional<LanguageServerSession> serverFor(String path) {
        return configured.stream()
                .filter(one -> one.checker() instanceof LanguageServerSession
                        && one.files().matches(path))
                .map(one -> (LanguageServerSession) one.checker())
                .findFirst();
    }

    /** Returns all the errors of a file. */
    Report of(Workspace.Location file, String text) throws InterruptedException {
        Set<String> unchecked =
                new LinkedHashSet<>(text.length() > MAX_SIZE ? List.of("Files over 2 MB are not checked.") : List.of());
        List<ToolData.FileError> errors = new ArrayList<>(syntax(file, text));
        errors.addAll(conflictMarkers(file, text));
        errors.addAll(inspect(file, text, unchecked));
        return new Report(errors, List.copyOf(unchecked));
    }

    /** Returns what the user's programs say of files that are about to change. */
    public List<ToolData.FileError> before(List<FileChange> changes) throws InterruptedException {
        List<ToolData.FileError> old = new ArrayList<>();
        for (FileChange change : changes.subList(0, Math.min(changes.size(), MAX_INSPECTED))) {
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
    public Report introduced(List<FileChange> changes, Optional<List<ToolData.FileError>> old)
            throws InterruptedException {
        List<ToolData.FileError> errors = new ArrayList<>();
        Set<String> unchecked = new LinkedHashSet<>();
        for (int at = 0; at < changes.size(); at++) {
            FileChange change = changes.get(at);
            Workspace.Location file = change.location();
            List<ToolData.FileError> now =
                    new ArrayList<>(syntax(file, change.after().textOrEmpty()));
            if (old.isPresent() && change.after().exists() && at < MAX_INSPECTED) {
                now.addAll(inspect(file, change.after().textOrEmpty(), unchecked));
            }
            if (!now.isEmpty()) {
                List<ToolData.FileError> then =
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
    private static List<ToolData.FileError> without(
            List<ToolData.FileError> now, List<ToolData.FileError> then, FileChange change) {
        Lines after = Lines.of(change.after().textOrEmpty());
        Lines before = Lines.of(change.before().textOrEmpty());
        List<ToolData.FileError> left = new ArrayList<>(now);
        for (boolean withLine : List.of(true, false)) {
            Map<String, Deque<ToolData.FileError>> old = then.stream()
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

    private static String key(ToolData.FileError found, Lines lines, boolean withLine) {
        boolean known = withLine && found.line() > 0 && found.line() <= lines.size();
        return found.message().replaceAll("\\b\\d+\\b", "")
                + (known ? "\n" + lines.get(found.line() - 1).strip() : "");
    }

    private static List<ToolData.FileError> syntax(Workspace.Location file, String text) {
        Language language = Language.of(file.path());
        return text.length() > MAX_SIZE
                ? List.of()
                : SyntaxChecker.problems(text, language).stream()
                        .map(problem -> new ToolData.FileError(file.path(), problem.first() + 1, problem.what()))
                        .toList();
    }

    /** These are reported after each edit until they are gone, though the file had them before. */
    private static List<ToolData.FileError> conflictMarkers(Workspace.Location file, String text) {
        return TextEdits.conflictLines(text).stream()
                .map(line -> new ToolData.FileError(file.path(), line + 1, "a marker of an unresolved merge conflict"))
                .toList();
    }

    private List<ToolData.FileError> inspect(Workspace.Location file, String text, Set<String> unchecked)
            throws InterruptedException {
        List<ToolData.FileError> all = new ArrayList<>();
        for (Configured one : configured) {
            try {
                all.addAll(
                        text.length() <= MAX_SIZE && one.files().matches(file.path())
                                ? one.checker().inspect(file, text)
                                : List.of());
            } catch (IOException e) {
                unchecked.add("Not checked by " + one.checker().name() + ": " + e.getMessage());
            }
        }
        return all.stream()
                .map(found -> {
                    String message = found.message().replaceAll("(?U)\\s+", " ");
                    return new ToolData.FileError(
                            found.path(),
                            found.line(),
                            message.substring(0, Math.min(message.length(), MAX_MESSAGE_LENGTH)));
                })
                .toList();
    }
}
