package dev.tenon.tools.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.base.text.Truncation;
import dev.tenon.tools.internal.workspace.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The folder and the exported variables that a model's last command left, for its next one. Each command has a shell of
 * its own, which reports them as it ends.
 */
final class ShellState {
    /** Only such a line can change them. */
    private static final Pattern MAY_CHANGE = Pattern.compile(
            "(?:^|[\\s;&|{])(?:cd|pushd|popd|export|unset|source|eval|activate|deactivate|\\.)(?:\\s|$)");

    private static final Set<String> OWN = Set.of("_", "PWD", "OLDPWD", "SHLVL", "TENON_JOB", "TMPDIR");
    private static final String START = "\0\0state\0";
    private static final int MAX_REPORT_SIZE = 1 << 20;

    private final Workspace workspace;
    private String folder = "";

    /** An empty value stands for a variable that was unset. */
    private Map<String, Optional<String>> variables = Map.of();

    ShellState(Workspace workspace) {
        this.workspace = workspace;
    }

    static boolean mayChange(String line) {
        return File.separatorChar == '/' && MAY_CHANGE.matcher(line).find();
    }

    /** Returns a line that also writes the shell's last state to its standard error, and all else to its standard output. */
    static String reporting(String line) {
        return "exec 9>&2 2>&1; trap '{ printf \"\\000\\000state\\000%s\\000\" \"$(pwd -P)\"; /usr/bin/env -0; } >&9 2>&-' EXIT\n"
                + line;
    }

    synchronized String folder() {
        folder = Files.isDirectory(workspace.root().resolve(folder)) ? folder : "";
        return folder;
    }

    synchronized void applyTo(Map<String, String> environment) {
        variables.forEach((name, value) ->
                value.ifPresentOrElse(text -> environment.put(name, text), () -> environment.remove(name)));
    }

    /**
     * Takes in a shell's report, and returns what the model must know about it; that may be empty.
     *
     * @param base the variables that commands start with
     * @param keepsFolder false if the call named a folder, which then holds for it alone
     * @param keepsVariables whether the next commands run without anyone's judgement, so that no variable can deceive it
     */
    synchronized String update(Path report, Map<String, String> base, boolean keepsFolder, boolean keepsVariables)
            throws IOException {
        String all = Files.size(report) > MAX_REPORT_SIZE ? "" : new String(Files.readAllBytes(report), UTF_8);
        int start = all.lastIndexOf(START);
        if (start < 0) {
            // The shell was replaced or killed; or the sandbox did not start, and said why.
            return all.isBlank() ? "" : " " + Truncation.withEllipsis(all.strip(), 500);
        }
        List<String> fields = List.of(all.substring(start + START.length()).split("\0", -1));
        Map<String, Optional<String>> changed = new HashMap<>();
        base.keySet().stream()
                .filter(name -> name.matches("\\w+"))
                .forEach(name -> changed.put(name, Optional.empty()));
        fields.stream()
                .skip(1)
                .map(field -> field.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> changed.put(pair[0], Optional.of(pair[1])));
        changed.entrySet()
                .removeIf(each -> OWN.contains(each.getKey())
                        || each.getValue().equals(Optional.ofNullable(base.get(each.getKey()))));
        boolean exported = fields.size() > 2 && !changed.isEmpty();
        variables = keepsVariables && fields.size() > 2 ? changed : variables;
        return (keepsFolder ? move(fields.get(0)) : "")
                + (exported && !keepsVariables
                        ? " Its variables do not last, since rules judge the commands here."
                        : "");
    }

    private String move(String target) throws IOException {
        Optional<String> inside = target.startsWith("/") ? workspace.relative(Path.of(target)) : Optional.empty();
        String earlier = folder;
        folder = inside.orElse(folder);
        return inside.isPresent() && folder.equals(earlier)
                ? ""
                : " The next command starts in " + (folder.isEmpty() ? "the workspace" : folder) + ".";
    }
}
