package dev.tenon.tools.internal.permission;

import dev.tenon.search.files.Glob;
import dev.tenon.shell.process.Programs;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.internal.rules.RulePattern;
import dev.tenon.tools.internal.rules.SecretFiles;
import dev.tenon.tools.internal.workspace.Workspace;
import dev.tenon.tools.permission.Mode;
import dev.tenon.tools.permission.Rule;
import dev.tenon.tools.settings.Permissions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Judges effects by the mode and the rules, among them those that the user adds during a conversation. */
public final class PermissionChecker {
    /** What is written here runs as a command, or changes what Tenon allows. */
    private static final List<String> GUARDED =
            List.of(".git", ".tenon", ".claude/settings.json", ".claude/settings.local.json");

    volatile Mode mode;
    final List<RulePattern> allow = new CopyOnWriteArrayList<>();
    final List<RulePattern> deny;
    private final List<String> ownFolders = new ArrayList<>();
    private final CommandChecker commands;
    private final Programs programs;
    private final Workspace workspace;
    private Predicate<Effect> asksAbout = effect -> false;

    /**
     * Sets up the judgement of one workspace.
     *
     * @param own the folders of Tenon's own state and settings, which may be inside the workspace
     */
    public PermissionChecker(
            Permissions permissions, Workspace workspace, List<Path> own, BooleanSupplier hasSandbox, Programs programs)
            throws IOException {
        mode = permissions.mode();
        this.workspace = workspace;
        deny = permissions.deny().stream().map(this::patternOf).toList();
        for (Path folder : own) {
            workspace
                    .relative(folder)
                    .ifPresent(path ->
                            ownFolders.addAll(path.isEmpty() ? List.of("settings.json", "trusted") : List.of(path)));
        }
        commands = new CommandChecker(this, workspace, hasSandbox, new GitReads(this, workspace, programs));
        this.programs = programs;
        grant(permissions.allow());
    }

    /** Has the user asked about all that some rules cover, in any mode and whatever other rules allow. */
    public void askAbout(List<Rule> rules) throws IOException {
        asksAbout = rules.isEmpty() ? asksAbout : coveredBy(rules);
    }

    /** Returns a test for the effects that some rules cover or might cover, by the standard of deny rules. */
    public Predicate<Effect> coveredBy(List<Rule> rules) throws IOException {
        PermissionChecker denying = new PermissionChecker(
                new Permissions(Mode.FULL, List.of(new Rule("read")), rules),
                workspace,
                List.of(),
                () -> false,
                programs);
        return effect -> effect instanceof Effect.Exec
                ? denying.check(effect).kind() != Decision.Kind.ALLOW
                : denying.denial(List.of(effect)).isPresent();
    }

    /** Returns what must run before a command line that was just checked, in its shell; mostly nothing. */
    public String takePrelude(Effect.Exec exec) {
        return commands.git.takePrelude(exec);
    }

    public Mode mode() {
        return mode;
    }

    public void setMode(Mode other) {
        mode = other;
    }

    /** Returns the decision of the first deny rule that covers any of some effects. */
    public Optional<Decision> denial(List<Effect> effects) {
        // A walk asks this for every file.
        for (RulePattern rule : deny) {
            for (Effect effect : effects) {
                if (rule.covers(effect)) {
                    return Optional.of(Decision.denyBy(rule));
                }
            }
        }
        return Optional.empty();
    }

    /** Tells whether commands run unasked and no rule denies any, so that nothing depends on what a command's name stands for. */
    public boolean runsCommandsFreely() {
        return commands.isFree(false) && deny.stream().noneMatch(RulePattern::isAboutCommands);
    }

    public void grant(List<Rule> rules) {
        rules.forEach(rule -> allow.add(patternOf(rule)));
    }

    /** Tells whether searches and listings may show a path. Tenon's own folders would only have it index its index. */
    public boolean isVisible(String path) {
        return !ownFolders.contains(path) && check(new Effect.Read(path)).kind() == Decision.Kind.ALLOW;
    }

    /** Tells whether what commands do to a path is journaled. An undo of it could not be allowed if a rule denies it. */
    public boolean isRecorded(String path) {
        return !ownFolders.contains(path)
                && denial(List.of(new Effect.Read(path))).isEmpty();
    }

    public Decision check(List<Effect> effects) {
        return effects.stream().map(this::check).reduce(Decision.ALLOW, Decision::and);
    }

    Decision check(Effect effect) {
        Decision usual = checkByMode(effect);
        return asksAbout.test(effect) ? usual.and(Decision.ask("what an ask rule covers")) : usual;
    }

    private Decision checkByMode(Effect effect) {
        Optional<Decision> denied = denial(List.of(effect));
        if (denied.isPresent()) {
            return denied.get();
        }
        if (effect instanceof Effect.Read read) {
            return !SecretFiles.covers(read.path()) || allow.stream().anyMatch(rule -> rule.covers(read))
                    ? Decision.ALLOW
                    : Decision.ask("reading " + read.path() + ", which may hold secrets", ruleFor("read", read.path()));
        }
        if (effect instanceof Effect.Connect connect
                && (mode != Mode.READ_ONLY || connect.access() != Effect.Access.SUBMIT)) {
            return checkConnection(connect);
        }
        if (effect instanceof Effect.Use use && mode != Mode.READ_ONLY) {
            return mode == Mode.FULL || allow.stream().anyMatch(rule -> rule.covers(use))
                    ? Decision.ALLOW
                    : Decision.ask("using " + use.tool(), ruleFor("mcp", use.tool()));
        }
        if (mode == Mode.READ_ONLY) {
            return Decision.deny("Nothing is changed or run in read-only mode. The user can allow it with --mode "
                    + (effect instanceof Effect.Write ? "edit." : "full."));
        }
        return effect instanceof Effect.Exec exec ? commands.check(exec) : checkWrite((Effect.Write) effect);
    }

    private Decision checkConnection(Effect.Connect connect) {
        Effect.Access access = connect.access();
        if ((mode == Mode.FULL && access == Effect.Access.VISIT)
                || allow.stream()
                        .anyMatch(rule ->
                                rule.covers(connect) && (access != Effect.Access.PRIVATE || !rule.hasWildcard()))) {
            return Decision.ALLOW;
        }
        String host = connect.host();
        String rule = (access == Effect.Access.SUBMIT ? "submit(" : "web(") + host + ")";
        return Decision.ask(
                switch (access) {
                    case VISIT -> "opening " + host;
                    case PRIVATE -> "opening the private address " + host;
                    case SUBMIT -> "sending data to " + host;
                },
                host.matches("[\\w.-]+|[\\p{XDigit}:]+") ? new String[] {rule} : new String[0]);
    }

    private Decision checkWrite(Effect.Write write) {
        String path = "/" + write.path().toLowerCase(Locale.ROOT) + "/";
        Optional<String> guarded = Stream.concat(GUARDED.stream(), ownFolders.stream())
                .filter(folder -> path.contains("/" + folder.toLowerCase(Locale.ROOT) + "/"))
                .findFirst();
        boolean allowed = allow.stream()
                .anyMatch(rule -> rule.covers(write) && guarded.map(rule::names).orElse(true));
        return allowed || (mode != Mode.ASK && guarded.isEmpty())
                ? Decision.ALLOW
                : Decision.ask("writing " + write.path(), ruleFor("write", write.path()));
    }

    /** People also write a path in full or from their home folder, and a deny rule must not miss because of that. */
    private RulePattern patternOf(Rule rule) {
        Matcher parts = Pattern.compile("(?s)(read|write)\\((.*)\\)").matcher(rule.text());
        if (!parts.matches()) {
            return new RulePattern(rule.text());
        }
        String path = parts.group(2)
                .strip()
                .replaceFirst(
                        "^(?:~|\\$HOME)(?=/)",
                        Matcher.quoteReplacement(workspace.userFolder().toString()))
                .replace('\\', '/');
        for (Path folder : Stream.iterate(
                        workspace.root(), above -> above != null && above.getParent() != null, Path::getParent)
                .toList()) {
            String inFull = folder.toString().replace('\\', '/');
            String rest = (path + "/").startsWith(inFull + "/") ? path.substring(inFull.length()) : null;
            if (rest != null && coversRoot(folder, rest)) {
                return new RulePattern(parts.group(1));
            }
            if (rest != null) {
                Predicate<String> fromThere = Glob.of(rest).orInside("");
                String down = folder.equals(workspace.root())
                        ? ""
                        : folder.relativize(workspace.root()).toString().replace('\\', '/') + "/";
                // From above the workspace, a wildcard can lead back into it.
                return new RulePattern(
                        rule.text(),
                        each -> !each.isEmpty()
                                && fromThere.test(
                                        each.startsWith("..")
                                                ? Path.of(down + each)
                                                        .normalize()
                                                        .toString()
                                                        .replace('\\', '/')
                                                : down + each));
            }
        }
        return new RulePattern(rule.text());
    }

    private boolean coversRoot(Path folder, String rest) {
        return rest.matches("/?|/\\*\\*?")
                || (!folder.equals(workspace.root())
                        && Glob.of(rest)
                                .orInside("")
                                .test(folder.relativize(workspace.root())
                                        .toString()
                                        .replace('\\', '/')));
    }

    /** A model names the file, and its name must not widen the rule that the user is offered. */
    private static String[] ruleFor(String kind, String path) {
        return Glob.isGlob(path) || path.contains("\\") || path.isBlank()
                ? new String[0]
                : new String[] {kind + "(" + path + ")"};
    }
}
