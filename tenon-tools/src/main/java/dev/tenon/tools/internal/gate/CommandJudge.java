package dev.tenon.tools.internal.gate;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenon.tools.api.Effect;
import dev.tenon.tools.internal.rules.Readers;
import dev.tenon.tools.internal.rules.RulePattern;
import dev.tenon.tools.internal.shell.Script;
import dev.tenon.tools.internal.shell.Unclear;
import dev.tenon.tools.internal.shell.Word;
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
final class CommandJudge {
    private static final int MOST_FOLDERS = 16;

    private static final Pattern BETWEEN_PIECES = Pattern.compile("(?:[;\\n]|&&|\\|\\|)\\s*(?:do\\s)?");

    private final Gate gate;
    private final Workspace workspace;
    private final BooleanSupplier hasSandbox;

    CommandJudge(Gate gate, Workspace workspace, BooleanSupplier hasSandbox) {
        this.gate = gate;
        this.workspace = workspace;
        this.hasSandbox = hasSandbox;
    }

    Verdict judge(Effect.Exec exec) {
        boolean free = gate.mode == Mode.FULL
                || (!exec.outside() && hasSandbox.getAsBoolean())
                || gate.allow.stream().anyMatch(RulePattern::coversEveryCommand);
        Verdict verdict;
        try {
            verdict = judge(Script.of(exec.command()), exec.folder(), free);
        } catch (Unclear e) {
            verdict = judgeUnclear(exec, requireNonNull(e.getMessage()), free);
        }
        if (verdict.kind() != Verdict.Kind.ASK || free || gate.mode != Mode.AUTO) {
            return verdict;
        }
        return verdict.also(
                hasSandbox.getAsBoolean() ? "leaving the sandbox" : "doing without the sandbox, which cannot run here");
    }

    /** Where commands run freely, the pieces of such a line that can be read alone still meet the rules for files. */
    private Verdict judgeUnclear(Effect.Exec exec, String part, boolean free) {
        String line = exec.command();
        if (!free || gate.deny.stream().anyMatch(rule -> rule.isMentionedIn(line))) {
            return denial(rule -> rule.isAmong(line))
                    .and(Verdict.ask("a command line that Tenon cannot follow, because of " + part));
        }
        return BETWEEN_PIECES
                .splitAsStream(line)
                .map(piece -> judgeIfClear(piece, exec.folder()))
                .reduce(denial(RulePattern::coversEveryCommand), Verdict::and);
    }

    private Verdict judgeIfClear(String piece, String folder) {
        try {
            return judge(Script.of(piece), folder, true);
        } catch (Unclear e) {
            return Verdict.ALLOW;
        }
    }

    private Verdict judge(Script script, String start, boolean free) {
        // Which `cd` has run is not known, so a path has to pass from each folder that the shell might be in.
        Set<String> folders = new LinkedHashSet<>(List.of(start));
        Verdict verdict = denial(rule -> script.wrappers().stream().anyMatch(rule::starts));
        for (List<Word> command : script.commands()) {
            if (command.get(0).is("cd") && !enter(command, folders) && !free) {
                verdict = verdict.and(
                        Verdict.ask("a `cd` that may leave the workspace (give the folder as cwd instead)"));
            }
        }
        for (List<Word> command : script.commands()) {
            verdict = verdict.and(
                    judgeCommand(command, folders, free, script.writes().isEmpty()));
        }
        if (!free
                && !script.writes().isEmpty()
                && script.commands().stream().allMatch(command -> command.get(0).is("cd"))) {
            verdict = verdict.and(Verdict.ask("a redirect that only empties a file"));
        }
        for (Word file : script.reads()) {
            verdict = verdict.and(judgeFile(file, folders, Effect.Read::new, free));
        }
        for (Word file : script.writes()) {
            verdict = verdict.and(judgeFile(file, folders, Effect.Write::new, free));
        }
        return verdict;
    }

    /** A command that only reads needs no rule, unless the line writes what it prints into a file. */
    private Verdict judgeCommand(List<Word> command, Set<String> folders, boolean free, boolean writesNothing) {
        String text = command.stream().map(Word::text).collect(joining(" "));
        Optional<List<String>> files = Readers.filesOf(command);
        Verdict verdict = denial(rule -> rule.starts(command) || (files.isEmpty() && rule.isAmong(text)));
        if (gate.deny.stream().anyMatch(rule -> rule.mayStart(command))) {
            verdict = verdict.and(Verdict.ask("`" + text + "`, which may turn out to be denied"));
        }
        boolean allowed = free || command.get(0).is("cd") || gate.allow.stream().anyMatch(rule -> rule.starts(command));
        for (String file : files.orElse(List.of())) {
            verdict = verdict.and(judgeFile(new Word(file, true), folders, Effect.Read::new, allowed));
        }
        return allowed || (files.isPresent() && writesNothing)
                ? verdict
                : verdict.and(Verdict.ask("running `" + text + "`", RulePattern.forCommand(prefixOf(command))));
    }

    private Verdict denial(Predicate<RulePattern> applies) {
        return gate.deny.stream()
                .filter(applies)
                .findFirst()
                .map(Verdict::denyBy)
                .orElse(Verdict.ALLOW);
    }

    private Verdict judgeFile(Word file, Set<String> folders, Function<String, Effect> effect, boolean free) {
        Verdict elsewhere =
                free ? Verdict.ALLOW : Verdict.ask("opening " + file.text() + ", which may be outside the workspace");
        return folders.stream()
                .map(folder -> locate(folder, file).map(effect).map(gate::judge).orElse(elsewhere))
                .reduce(Verdict.ALLOW, Verdict::and);
    }

    /** Adds where a {@code cd} may lead, and tells whether that is known and inside the workspace. */
    private boolean enter(List<Word> command, Set<String> folders) {
        if (command.size() != 2 || command.get(1).text().matches("(?s)[-+].*") || folders.size() > MOST_FOLDERS) {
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
    private Optional<String> locate(String folder, Word file) {
        try {
            Path path = workspace.root().resolve(folder).resolve(file.text());
            boolean special = Stream.of("/proc", "/dev/fd").anyMatch(path.normalize()::startsWith);
            return file.plain() && !special ? workspace.relative(path) : Optional.empty();
        } catch (IOException | InvalidPathException unknown) {
            return Optional.empty();
        }
    }

    /** The user is offered a rule for a program with its subcommand, such as {@code git status}, or else for all its words. */
    private static List<String> prefixOf(List<Word> command) {
        List<String> plain = Stream.concat(
                        command.stream().limit(1), command.stream().skip(1).takeWhile(Word::plain))
                .map(Word::text)
                .toList();
        return plain.size() > 2 && plain.get(1).matches("(?!run$|exec$)[a-z][a-z-]*") ? plain.subList(0, 2) : plain;
    }
}
