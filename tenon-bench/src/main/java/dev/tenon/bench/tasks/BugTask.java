package dev.tenon.bench.tasks;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A line of {@code tasks.jsonl}: a report of a bug that a public commit fixed.
 *
 * @param use {@code tuning}, or {@code final} for those that only the final figure comes from
 * @param tests the commit's test files, which are put in place for the judgement only
 * @param command exits with 0 if the bug is fixed
 */
record BugTask(String id, String use, String repo, String commit, String report, List<String> tests, String command) {
    static List<BugTask> all() throws IOException {
        try (InputStream lines = requireNonNull(BugTask.class.getResourceAsStream("tasks.jsonl"))) {
            return new ObjectMapper()
                    .readerFor(BugTask.class)
                    .<BugTask>readValues(lines)
                    .readAll();
        }
    }

    /** Makes a repository of the tree before the fix, with no history that could give it away. */
    void checkOut(Path clones, Path workspace) throws IOException, InterruptedException {
        shell(
                clones,
                workspace,
                "git -C \"$CLONE\" archive \"$COMMIT^\" | tar -x && git init -q && git add -A && git -c user.name=bench -c user.email=bench@example.invalid commit -qm Start",
                List.of());
    }

    boolean isSolved(Path clones, Path workspace) throws IOException, InterruptedException {
        return shell(
                        clones,
                        workspace,
                        "git -C \"$CLONE\" archive \"$COMMIT\" \"$@\" | tar -x && { " + command + "; }",
                        tests)
                == 0;
    }

    private int shell(Path clones, Path workspace, String line, List<String> arguments)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of("bash", "-c", line, "bash"), arguments.stream())
                                .toList())
                .directory(workspace.toFile());
        builder.environment()
                .putAll(Map.of(
                        "CLONE",
                        clones.resolve(repo.replace('/', '+')).toAbsolutePath().toString(),
                        "COMMIT",
                        commit));
        return builder.redirectErrorStream(true)
                .redirectOutput(workspace.resolveSibling("judge.txt").toFile())
                .start()
                .waitFor();
    }
}
