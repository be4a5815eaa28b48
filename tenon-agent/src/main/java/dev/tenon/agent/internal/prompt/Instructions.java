package dev.tenon.agent.internal.prompt;

import dev.tenon.base.text.ErrorMessages;
import dev.tenon.source.text.SourceText;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the files in which the user and a project tell agents how to work. */
public final class Instructions {
    private static final int MAX_LENGTH = 32 << 10;
    private static final int MAX_RULES = 50;

    /** A folder's instructions are the first of these that it has, or else its rules for Cursor. */
    private static final List<String> NAMES = List.of("AGENTS.md", "CLAUDE.md", ".claude/CLAUDE.md");

    private final Toolbox toolbox;
    private final Consumer<String> warnings;
    private final Set<Path> reported = new HashSet<>();

    /** The text of one file, which {@code source} names. */
    public record Found(String source, String text) {}

    public Instructions(Toolbox toolbox, Consumer<String> warnings) {
        this.toolbox = toolbox;
        this.warnings = warnings;
    }

    /** Returns those that always hold, the most general first: the user's, then each folder's from the repository's root to the workspace. */
    List<Found> standing() {
        List<Found> found = new ArrayList<>();
        Path own = toolbox.settings().folder().resolve(NAMES.get(0));
        if (Files.isRegularFile(own)) {
            read(own).ifPresent(text -> found.add(new Found("the user", "The user's own instructions:\n\n" + text)));
        }
        List<Path> upwards = Stream.iterate(toolbox.root(), Objects::nonNull, Path::getParent)
                .toList();
        int top = IntStream.range(0, upwards.size())
                .filter(at -> Files.exists(upwards.get(at).resolve(".git")))
                .findFirst()
                .orElse(0);
        for (int at = top; at >= 0; at--) {
            found.addAll(of(upwards.get(at), upwards.get(top), List.of()));
        }
        return found;
    }

    /** Returns those that hold only for some paths of the workspace, if these are among them. */
    public List<Found> concerning(List<String> paths) {
        Path root = toolbox.root();
        List<Path> files = paths.stream()
                .map(root::resolve)
                .filter(file -> file.startsWith(root))
                .toList();
        List<Found> always = files.isEmpty() ? List.of() : of(root, root, List.of());
        return files.stream()
                .flatMap(file ->
                        Stream.iterate(file, folder -> folder != null && folder.startsWith(root), Path::getParent))
                .distinct()
                .filter(Files::isDirectory)
                .sorted()
                .flatMap(folder -> of(folder, root, files).stream())
                .filter(found -> !always.contains(found))
                .toList();
    }

    private List<Found> of(Path folder, Path within, List<Path> inUse) {
        Optional<Path> named = NAMES.stream()
                .map(folder::resolve)
                .filter(file -> mayRead(toolbox, file, within))
                .findFirst();
        if (named.isPresent()) {
            return read(named.get()).stream()
                    .map(text -> found(named.get(), folder, text))
                    .toList();
        }
        List<String> paths = inUse.stream()
                .filter(file -> file.startsWith(folder))
                .map(file -> slashed(folder.relativize(file)))
                .toList();
        Stream<Path> rules = Stream.ofNullable(
                        folder.resolve(".cursor/rules").toFile().listFiles())
                .flatMap(Arrays::stream)
                .map(File::toPath)
                .filter(file -> file.toString().matches(".*\\.mdc?"))
                .sorted()
                .limit(MAX_RULES);
        return Stream.concat(Stream.of(folder.resolve(".cursorrules")), rules)
                .filter(file -> mayRead(toolbox, file, within))
                .flatMap(file -> read(file)
                        .map(CursorRule::of)
                        .filter(rule -> rule.holdsFor(paths))
                        .map(rule -> found(file, folder, rule.body()))
                        .stream())
                .toList();
    }

    private Found found(Path file, Path folder, String text) {
        String source = slashed(toolbox.root().relativize(file));
        String scope = toolbox.root().startsWith(folder)
                ? ""
                : " for the files in " + slashed(toolbox.root().relativize(folder));
        return new Found(source, "The project's own instructions" + scope + ", from " + source + ":\n\n" + text);
    }

    /** A link could make any file of the user's part of the prompt. */
    public static boolean mayRead(Toolbox toolbox, Path file, Path within) {
        try {
            return Files.isRegularFile(file)
                    && file.toRealPath().startsWith(within)
                    && toolbox.mayRead(slashed(toolbox.root().relativize(file.toRealPath())));
        } catch (IOException e) {
            return false;
        }
    }

    private Optional<String> read(Path file) {
        try {
            return Optional.of(SourceText.readStart(file, MAX_LENGTH).strip()).filter(text -> !text.isEmpty());
        } catch (IOException e) {
            if (reported.add(file)) {
                warnings.accept("Going on without some instructions: " + ErrorMessages.describe(e));
            }
            return Optional.empty();
        }
    }

    private static String slashed(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }
}
