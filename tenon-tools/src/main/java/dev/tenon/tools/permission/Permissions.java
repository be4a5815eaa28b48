package dev.tenon.tools.permission;

import dev.tenon.tools.api.Effect;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What calls may do. A deny rule wins in every mode; an allow rule answers a question that the mode would ask.
 *
 * <p>Nobody can be asked through this class, so what would ask is refused, with the flag that would allow it.
 */
public record Permissions(Mode mode, List<Rule> allow, List<Rule> deny) {
    /** Permissions with no rules. */
    public Permissions(Mode mode) {
        this(mode, List.of(), List.of());
    }

    /** Returns why an effect is not permitted, if it is not. */
    public Optional<String> objection(Effect effect) {
        Optional<Rule> denying =
                deny.stream().filter(rule -> denies(rule, effect)).findFirst();
        if (denying.isPresent()) {
            return Optional.of("The rule " + denying.get() + " denies this. Do not try another way around it.");
        }
        if (effect instanceof Effect.Read) {
            return Optional.empty();
        }
        if (mode == Mode.READ_ONLY) {
            return Optional.of("Nothing is changed or run in read-only mode. The user can allow it with --mode "
                    + (effect instanceof Effect.Write ? "edit." : "full."));
        }
        return effect instanceof Effect.Exec exec
                ? objectionToCommand(exec.command())
                : objectionToWrite((Effect.Write) effect);
    }

    private static boolean denies(Rule rule, Effect effect) {
        return effect instanceof Effect.Exec exec
                ? CommandLine.of(exec.command()).looseParts().stream().anyMatch(rule::isAmong)
                : rule.coversFile(effect);
    }

    private Optional<String> objectionToWrite(Effect.Write write) {
        // A hook or a setting written into .git runs as a command later on.
        boolean git = ("/" + write.path().toLowerCase(Locale.ROOT) + "/").contains("/.git/");
        boolean allowed = allow.stream()
                .anyMatch(rule ->
                        rule.coversFile(write) && (!git || rule.toString().contains(".git")));
        if (allowed || (mode != Mode.ASK && !git)) {
            return Optional.empty();
        }
        return Optional.of("Writing " + write.path()
                + " needs permission, and nobody can be asked. The user can allow it with --allow 'write("
                + write.path() + ")'" + (git ? "." : " or --mode edit."));
    }

    private Optional<String> objectionToCommand(String line) {
        if (mode == Mode.FULL || allow.stream().anyMatch(Rule::coversEveryCommand)) {
            return Optional.empty();
        }
        Optional<List<List<String>>> commands = CommandLine.of(line).commands();
        if (commands.isEmpty()) {
            return Optional.of(
                    "No rule can allow a command line with substitutions, redirects or groups, and nobody can be asked. Use plain commands, or the user can allow it with --mode full.");
        }
        return commands.get().stream()
                .filter(command -> allow.stream().noneMatch(rule -> rule.starts(command)))
                .findFirst()
                .map(command -> "Running `" + command.get(0)
                        + "` needs permission, and nobody can be asked. The user can allow it with --allow 'exec("
                        + command.get(0) + ")' or --mode full.");
    }
}
