package dev.tenon.search.internal.grep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.search.files.FileEntry;
import dev.tenon.search.internal.regex.Regex;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Has ripgrep rule out files, for a pattern that gives the index nothing to go by. It only rules out plain ASCII files,
 * on which it and Tenon cannot differ; the lines are still found by Tenon.
 */
public final class Ripgrep {
    /** Starting a process pays off from this many files on. */
    private static final int MIN_FILES = 200;

    /** Windows allows a command line little more. */
    private static final int MAX_LINE_LENGTH = File.separatorChar == '/' ? 100_000 : 20_000;

    private static final List<String> OPTIONS = List.of(
            "--no-config",
            "--no-messages",
            "--files-with-matches",
            "--null",
            "--text",
            "--encoding=none",
            "--regexp=(?-u:[\\x80-\\xFF\\x00\\r])");

    private final Optional<Path> program;

    /** Takes where ripgrep is, if it is installed. */
    public Ripgrep(Optional<Path> program) {
        this.program = program;
    }

    /** Returns the files that may match; if ripgrep is missing or fails, all of them. */
    List<FileEntry> select(List<FileEntry> files, Regex regex, Path root) throws InterruptedException {
        if (program.isEmpty() || files.size() < MIN_FILES) {
            return files;
        }
        List<FileEntry> selected = new ArrayList<>();
        for (int from = 0, to = 0; from < files.size(); from = to) {
            for (int length = 0; to < files.size() && length < MAX_LINE_LENGTH; to++) {
                length += files.get(to).path().length() + 3;
            }
            selected.addAll(ask(files.subList(from, to), regex, root));
        }
        return selected;
    }

    private List<FileEntry> ask(List<FileEntry> files, Regex regex, Path root) throws InterruptedException {
        List<String> command = new ArrayList<>(List.of(program.orElseThrow().toString()));
        command.addAll(OPTIONS);
        command.addAll(regex.asArguments());
        files.forEach(file -> command.add("./" + file.path()));
        try {
            Process process = new ProcessBuilder(command)
                    .directory(root.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (InputStream names = process.getInputStream()) {
                Set<String> matching =
                        new HashSet<>(Arrays.asList(new String(names.readAllBytes(), UTF_8).split("\0", -1)));
                return process.waitFor() > 1
                        ? files
                        : files.stream()
                                .filter(file -> matching.contains("./" + file.path()))
                                .toList();
            } finally {
                process.destroy();
            }
        } catch (IOException cannotRun) {
            return files;
        }
    }
}
