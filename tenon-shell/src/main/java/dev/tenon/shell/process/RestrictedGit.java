package dev.tenon.shell.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Git with everything switched off that a repository's configuration could have it run while it only reads. */
public final class RestrictedGit {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** A partial clone fetches what it lacks, through a program that its configuration names. */
    private static final Map<String, String> VARIABLES =
            Map.of("GIT_ALLOW_PROTOCOL", "none", "GIT_NO_LAZY_FETCH", "1", "GIT_OPTIONAL_LOCKS", "0");

    private static final List<String> OVERRIDES = List.of(
            "core.fsmonitor=",
            "core.hooksPath=/dev/null",
            "log.showSignature=false",
            "log.diffMerges=separate",
            "gpg.program=false",
            "gpg.ssh.program=false",
            "gpg.x509.program=false",
            "diff.submodule=short",
            "status.submoduleSummary=false");

    private static final Pattern FILTER = Pattern.compile("(?s)filter\\.(.*)\\.\\w+");

    private final Programs programs;
    private final Path top;
    private final List<String> options = new ArrayList<>(List.of("--no-pager"));

    private RestrictedGit(Programs programs, Path top) {
        this.programs = programs;
        this.top = top;
        OVERRIDES.forEach(setting -> options.addAll(List.of("-c", setting)));
    }

    /** Returns nothing if a folder is in no checkout, or its configuration has what cannot be switched off. */
    public static Optional<RestrictedGit> in(Path folder, Programs programs) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(above -> File.separatorChar == '/' && Files.exists(above.resolve(".git")))
                .findFirst()
                .map(top -> new RestrictedGit(programs, top))
                .filter(git -> git.switchOffFilters(folder)
                        && git.output(folder, "rev-parse", "--show-toplevel")
                                .map(String::strip)
                                .equals(Optional.of(git.top.toString())));
    }

    /** Tells whether every file in the index and in the last commit passes a test. */
    public boolean tracksOnly(Predicate<Path> test) {
        return output(top, "ls-files", "-z", "--with-tree=HEAD")
                .or(() -> output(top, "ls-files", "-z"))
                .filter(names -> Stream.of(names.split("\0", -1))
                        .filter(name -> !name.isEmpty())
                        .map(top::resolve)
                        .allMatch(test))
                .isPresent();
    }

    /** Returns a line that defines {@code git} in a shell. It restricts status, diff, log and show, and no other command. */
    public String shellFunction() {
        String git = VARIABLES.entrySet().stream()
                        .map(each -> each.getKey() + "=" + each.getValue() + " ")
                        .collect(joining())
                + "command git "
                + options.stream().map(word -> "'" + word + "'").collect(joining(" "))
                + " \"$verb\" --ignore-submodules=dirty";
        return "git() ( [ \"${1:-}\" != --no-pager ] || shift; verb=${1:-}; case $verb in status) shift; " + git
                + " \"$@\";; diff|log|show) shift; " + git
                + " --no-ext-diff --no-textconv \"$@\";; *) command git \"$@\";; esac ); ";
    }

    /** There is no switch for all filters, so each that is configured is emptied. */
    private boolean switchOffFilters(Path folder) {
        Optional<List<String>> keys =
                output(folder, "config", "--list", "--name-only", "-z").map(text -> List.of(text.split("\0", -1)));
        List<String> filters = keys.orElse(List.of()).stream()
                .map(FILTER::matcher)
                .filter(Matcher::matches)
                .map(filter -> filter.group(1))
                .distinct()
                .toList();
        filters.forEach(name -> Stream.of("clean=", "smudge=", "process=", "required=false")
                .forEach(value -> options.addAll(List.of("-c", "filter." + name + "." + value))));
        return keys.isPresent()
                && keys.get().stream().noneMatch(key -> key.startsWith("hook."))
                && filters.stream().allMatch(name -> name.matches("[\\w.-]+"));
    }

    private Optional<String> output(Path folder, String... arguments) {
        Optional<Path> program = programs.find("git");
        if (program.isEmpty()) {
            return Optional.empty();
        }
        ProcessBuilder builder = programs.prepare(
                Stream.of(List.of(program.get().toString()), options, List.of(arguments))
                        .flatMap(List::stream)
                        .toList(),
                folder,
                "git");
        builder.redirectError(ProcessBuilder.Redirect.DISCARD).environment().putAll(VARIABLES);
        try {
            Process git = builder.start();
            CompletableFuture.delayedExecutor(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                    .execute(git::destroyForcibly);
            git.getOutputStream().close();
            String text = new String(git.getInputStream().readAllBytes(), UTF_8);
            return git.onExit().join().exitValue() == 0 ? Optional.of(text) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
