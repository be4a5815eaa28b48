package dev.tenon.tools.internal.permission;

import dev.tenon.shell.process.Programs;
import dev.tenon.shell.process.RestrictedGit;
import dev.tenon.shell.script.ShellWord;
import dev.tenon.tools.api.Effect;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Lets {@code git status}, {@code diff}, {@code log} and {@code show} run without a rule, where they can only read. */
final class GitReads {
    /** The options that neither write a file, nor read one that they name, nor run a program. */
    private static final Pattern OPTION = Pattern.compile("--|-[sbpuvzwRMCWn]+|-[nUM]?\\d+|-u(?:no|all|normal)|-[SG].*"
            + "|--(?:no-)?(?:short|branch|porcelain|untracked-files|ignored|cached|staged|stat|numstat|shortstat|summary|name-only|name-status"
            + "|patch|unified|color|check|quiet|exit-code|word-diff|ignore-all-space|ignore-space-change|function-context|diff-filter|find-renames|renames"
            + "|merge-base|relative|oneline|graph|all|decorate|max-count|skip|since|until|after|before|author|committer|grep|format|pretty|date"
            + "|abbrev|abbrev-commit|follow|reverse|merges|first-parent|branches|tags|remotes)(?:=.*)?");

    private static final Pattern ONLY_NAMES =
            Pattern.compile("--(?:stat|numstat|shortstat|name-only|name-status|no-patch|quiet)\\b.*|-s");
    private static final Pattern SHOWS_LINES =
            Pattern.compile("--(?:patch|unified|word-diff|function-context|check).*|-[a-zA-Z]*[puvWUSG].*");

    private final PermissionChecker checker;
    private final Workspace workspace;
    private final Programs programs;
    private final Map<Effect.Exec, String> preludes = new ConcurrentHashMap<>();

    GitReads(PermissionChecker checker, Workspace workspace, Programs programs) {
        this.checker = checker;
        this.workspace = workspace;
        this.programs = programs;
    }

    /** Tells whether one command of a line may run. If so, the line must run after {@link #takePrelude}. */
    boolean permits(List<ShellWord> command, Effect.Exec exec) {
        List<String> words = command.stream().map(ShellWord::text).toList();
        int verb = words.size() > 1 && words.get(1).equals("--no-pager") ? 2 : 1;
        if (words.size() <= verb
                || !words.get(0).equals("git")
                || !words.get(verb).matches("status|diff|log|show")
                || !command.stream().allMatch(ShellWord::plain)) {
            return false;
        }
        List<String> arguments = words.subList(verb + 1, words.size());
        if (!arguments.stream()
                .allMatch(word ->
                        word.startsWith("-") ? OPTION.matcher(word).matches() : isRevisionOrVisiblePath(word, exec))) {
            return false;
        }
        boolean showsLines = words.get(verb).equals("status")
                ? arguments.stream().anyMatch(word -> word.matches("-[a-zA-Z]*v.*"))
                : arguments.stream().anyMatch(SHOWS_LINES.asMatchPredicate())
                        || (!words.get(verb).equals("log")
                                && arguments.stream().noneMatch(ONLY_NAMES.asMatchPredicate()));
        Optional<RestrictedGit> git = RestrictedGit.in(workspace.root().resolve(exec.folder()), programs)
                .filter(found -> !showsLines
                        || found.tracksOnly(file -> checker.isVisible(
                                workspace.root().relativize(file).toString().replace(File.separatorChar, '/'))));
        git.ifPresent(found -> preludes.put(exec, found.shellFunction()));
        return git.isPresent();
    }

    String takePrelude(Effect.Exec exec) {
        return Objects.requireNonNullElse(preludes.remove(exec), "");
    }

    /** A path out of the repository makes {@code git diff} compare any two files, and a colon names a file of a commit. */
    private boolean isRevisionOrVisiblePath(String word, Effect.Exec exec) {
        return !word.matches("(?s)[/~].*|.*:.*|(?:.*/)?\\.\\.(?:/.*)?")
                && checker.isVisible(
                        (exec.folder().isEmpty() ? "" : exec.folder() + "/") + word.replaceFirst("^\\./", ""));
    }
}
