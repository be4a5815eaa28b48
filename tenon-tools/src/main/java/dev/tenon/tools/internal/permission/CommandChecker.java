package dev.tenon.tools.internal.permission;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenon.shell.script.ParsedCommandLine;
import dev.tenon.shell.script.ShellWord;
import dev.tenon.shell.script.UnclearCommandException;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.internal.rules.ReadOnlyCommands;
import dev.tenon.tools.internal.rules.RulePattern;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.permission.Mode;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Judges a command line part by part. */
final class CommandChecker {
    private static final int MAX_FOLDERS = 16;

    private static final Pattern BETWEEN_PIECES = Pattern.compile("(?:[;\\n]|&&|\\|\\|)\\s*(?:do\\s)?");

    final GitReads git;
    private final PermissionChecker checker;
    private final Workspace workspace;
    private final BooleanSupplier hasSandbox;

    CommandChecker(PermissionChecker checker, Workspace workspace, BooleanSupplier hasSandbox, GitReads git) {
        this.git = git;
        this.checker = checker;
        this.workspace = workspace;
        this.hasSandbox = hasSandbox;
    }

    Decision check(Effect.Exec exec) {
        boolean free = isFree(exec.outside());
        Decision decision;
        try {
            decision = check(ParsedCommandLine.of(exec.command()), exec, free)
                    .and(denial(rule -> rule.matchesLine(exec.command())));
        } catch (UnclearCommandException e) {
            decision = checkUnclear(exec, requireNonNull(e.getMessage()), free);
        }
        if (decision.kind() != Decision.Kind.ASK || free || checker.mode != Mode.AUTO) {
            return decision;
        }
        return decision.also(
                hasSandbox.getAsBoolean() ? "leaving the sandbox" : "doing without the sandbox, which cannot run here");
    }

    boolean isFree(boolean outside) {
        return checker.mode == Mode.FULL
                || (!outside && hasSandbox.getAsBoolean())
                || checker.allow.stream().anyMatch(RulePattern::coversEveryCommand);
    }

    /** Where commands run freely, the pieces of such a line that can be read alone still meet the rules for files. */
    private Decision checkUnclear(Effect.Exec exec, String part, boolean free) {
        String line = exec.command();
        if (!free || checker.deny.stream().anyMatch(rule -> rule.isMentionedIn(line))) {
            return denial(rule -> rule.isAmong(line))
                    .and(Decision.ask("a command line that Tenon cannot follow, because of " + part));
        }
        return BETWEEN_PIECES
                .splitAsStream(line)
                .map(piece -> checkIfClear(piece, exec))
                .reduce(denial(rule -> rule.coversEveryCommand() || rule.matchesLine(line)), Decision::and);
    }

    private Decision checkIfClear(String piece, Effect.Exec exec) {
        try {
            return check(ParsedCommandLine.of(piece), exec, true);
        } catch (UnclearCommandException e) {
            return Decision.ALLOW;
        }
    }

    private Decision check(ParsedCommandLine script, Effect.Exec exec, boolean free) {
        // Which `cd` has run is not known, so a path has to pass from each folder that the shell might be in.
        Set<String> folders = new LinkedHashSet<>(List.of(exec.folder()));
        Decision decision = denial(rule -> script.wrappers().stream().anyMatch(rule::starts));
        for (List<ShellWord> command : script.commands()) {
            if (command.get(0).is("cd") && !enter(command, folders) && !free) {
                decision = decision.and(
                        Decision.ask("a `cd` that may leave the workspace (give the folder as cwd instead)"));
            }
        }
        // A wrapper would go round the shell function that restricts git, and another folder may have another
        // repository.
        boolean restrictsGit = !free
                && folders.size() == 1
                && script.wrappers().isEmpty()
                && script.writes().isEmpty();
        for (List<ShellWord> command : script.commands()) {
            boolean permitted = free
                    || checker.allow.stream().anyMatch(rule -> rule.starts(command))
                    || (restrictsGit && git.permits(command, exec));
            decision = decision.and(
                    checkCommand(command, folders, permitted, script.writes().isEmpty()));
        }
        if (!free
                && !script.writes().isEmpty()
                && script.commands().stream().allMatch(command -> command.get(0).is("cd"))) {
            decision = decision.and(Decision.ask("a redirect that only empties a file"));
        }
        for (ShellWord file : script.reads()) {
            decision = decision.and(checkFile(file, folders, Effect.Read::new, free));
        }
        for (ShellWord file : script.writes()) {
            decision = decision.and(checkFile(file, folders, Effect.Write::new, free));
        }
        return decision;
    }

    /** A command that only reads needs no rule, unless the line writes what it prints into a file. */
    private Decision checkCommand(
            List<ShellWord> command, Set<String> folders, boolean permitted, boolean writesNothing) {
        String text = command.stream().map(ShellWord::text).collect(joining(" "));
        Optional<List<String>> files = ReadOnlyCommands.filesOf(command);
        Decision decision = denial(rule -> rule.starts(command) || (files.isEmpty() && rule.isAmong(text)));
        if (checker.deny.stream().anyMatch(rule -> rule.mayStart(command))) {
            decision = decision.and(Decision.ask("`" + text + "`, which may turn out to be denied"));
        }
        boolean allowed = permitted || command.get(0).is("cd");
        for (String file : files.orElse(List.of())) {
            decision = decision.and(checkFile(new ShellWord(file, true), folders, Effect.Read::new, allowed));
        }
        return allowed || (files.isPresent() && writesNothing)
                ? decision
                : decision.and(Decision.ask("running `" + text + "`", RulePattern.forCommand(prefixOf(command))));
    }

    private Decision denial(Predicate<RulePattern> applies) {
        return checker.deny.stream()
                .filter(applies)
                .findFirst()
                .map(Decision::denyBy)
                .orElse(Decision.ALLOW);
    }

    private Decision checkFile(ShellWord file, Set<String> folders, Function<String, Effect> effect, boolean free) {
        Decision elsewhere =
                free ? Decision.ALLOW : Decision.ask("opening " + file.text() + ", which may be outside the workspace");
        return folders.stream()
                .map(folder ->
                        locate(folder, file).map(effect).map(checker::check).orElse(elsewhere))
                .reduce(Decision.ALLOW, Decision::and);
    }

    /** Adds where a {@code cd} may lead, and tells whether that is known and inside the workspace. */
    private boolean enter(List<ShellWord> command, Set<String> folders) {
        if (command.size() != 2 || command.get(1).text().matches("(?s)[-+].*") || folders.size() > MAX_FOLDERS) {
            return false;
        }
        boolean known = true;
        for (String from : List.copyOf(folders)) {
            Optional<String> reached = locate(from, command.get(1));
            reached.ifPresent(folders::add);
            // After a link, the shell's `..` is not the system's.
            known &= reached.map(workspace.root()::resolve)
                    .filter(real -> real.equals(workspace
                            .root()
                            .resolve(from)
                            .resolve(command.get(1).text())
                            .normalize()))
                    .isPresent();
        }
        return known;
    }

    /** The links under /proc/self and /dev/fd lead elsewhere for the command than for Tenon. */
    private Optional<String> locate(String folder, ShellWord file) {
        try {
            Path path = workspace.root().resolve(folder).resolve(file.text());
            boolean special = Stream.of("/proc", "/dev/fd").anyMatch(path.normalize()::startsWith);
            return file.plain() && !special ? workspace.relative(path) : Optional.empty();
        } catch (IOException | InvalidPathException unknown) {
            return Optional.empty();
        }
    }

    /** The user is offered a rule for a program with its subcommand, such as {@code git status}, or else for all its words. */
    private static List<String> prefixOf(List<ShellWord> command) {
        List<String> plain = Stream.concat(
                        command.stream().limit(1), command.stream().skip(1).takeWhile(ShellWord::plain))
                .map(ShellWord::text)
                .toList();
        return plain.size() > 2 && plain.get(1).matches("(?!run$|exec$)[a-z][a-z-]*") ? plain.subList(0, 2) : plain;
    }
}
