package dev.tenon.agent.internal.prompt;

import static java.util.Objects.requireNonNull;

import dev.tenon.agent.internal.markdown.MarkdownFile;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the files in which the user and a project tell agents how to work. */
public final class Instructions {

    private static final int MAX_RULES = 50;

    /** A folder's instructions are the first of these that it has, or else its rules for Cursor. */
    private static final List<String> NAMES =
            List.of("AGENTS.override.md", "AGENTS.md", "CLAUDE.md", ".claude/CLAUDE.md");

    private final Toolbox toolbox;
    private final InstructionFiles texts;

    /** The text of one file, which {@code source} names. */
    public record Found(String source, String text) {}

    public Instructions(Toolbox toolbox, Consumer<String> warnings) {
        this.toolbox = toolbox;
        texts = new InstructionFiles(toolbox, warnings);
    }

    /** Returns those that always hold, the most general first: the user's, then each folder's from the repository's root to the workspace. */
    public List<Found> standing() {
        List<Found> found = new ArrayList<>();
        Stream.concat(
                        Stream.of(toolbox.settings().folder().resolve("AGENTS.md")),
                        toolbox.settings().otherAgents().stream()
                                .flatMap(folders -> Stream.of(
                                        folders.claude().resolve("CLAUDE.md"),
                                        folders.codex().resolve("AGENTS.md"))))
                .filter(Files::isRegularFile)
                .limit(1)
                .forEach(file -> texts.read(file).ifPresent(text -> found.add(usersOwn(file, text))));
        found.addAll(usersRules(List.of()));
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
        List<Found> users = files.isEmpty() ? List.of() : usersRules(paths);
        return Stream.concat(
                        users.stream().filter(found -> !usersRules(List.of()).contains(found)),
                        files.stream()
                                .flatMap(file -> Stream.iterate(
                                        file, folder -> folder != null && folder.startsWith(root), Path::getParent))
                                .distinct()
                                .filter(Files::isDirectory)
                                .sorted()
                                .flatMap(folder -> of(folder, root, files).stream())
                                .filter(found -> !always.contains(found)))
                .toList();
    }

    private List<Found> of(Path folder, Path within, List<Path> inUse) {
        List<String> paths = inUse.stream()
                .filter(file -> file.startsWith(folder))
                .map(file -> slashed(folder.relativize(file)))
                .toList();
        Predicate<Path> readable = file -> MarkdownFile.mayRead(toolbox, file, within);
        List<Path> named = NAMES.stream().map(folder::resolve).filter(readable).toList();
        // A CLAUDE.md that imports AGENTS.md has all of that, and more.
        Optional<Path> main = named.stream()
                .skip(1)
                .filter(file -> texts.read(file).stream()
                        .flatMap(text -> InstructionFiles.importsIn(text).stream())
                        .anyMatch(name -> name.endsWith("AGENTS.md")))
                .findFirst()
                .or(() -> named.stream().findFirst());
        List<Found> found = new ArrayList<>();
        BiConsumer<Path, Function<String, ScopedRule>> add = (file, format) -> Optional.of(file)
                .filter(readable)
                .flatMap(texts::read)
                .map(format)
                .filter(rule -> rule.holdsFor(paths))
                .ifPresent(rule -> found.add(found(file, folder, texts.withImports(rule.body(), file, within))));
        Function<String, ScopedRule> plain = text -> new ScopedRule(true, List.of(), text);
        main.ifPresentOrElse(
                file -> add.accept(file, plain),
                () -> cursorRules(folder).forEach(file -> add.accept(file, ScopedRule::of)));
        if (toolbox.settings().readsOtherAgents()) {
            MarkdownFile.in(folder.resolve(".claude/rules"), true).stream()
                    .limit(MAX_RULES)
                    .forEach(rule -> add.accept(rule.path(), ScopedRule::ofClaudeCode));
            add.accept(folder.resolve("CLAUDE.local.md"), plain);
        }
        return found;
    }

    private static Stream<Path> cursorRules(Path folder) {
        return Stream.concat(
                Stream.of(folder.resolve(".cursorrules")),
                Stream.ofNullable(folder.resolve(".cursor/rules").toFile().listFiles())
                        .flatMap(Arrays::stream)
                        .map(File::toPath)
                        .filter(file -> file.toString().matches(".*\\.mdc?"))
                        .sorted()
                        .limit(MAX_RULES));
    }

    private List<Found> usersRules(List<String> paths) {
        return toolbox.settings().otherAgents().stream()
                .flatMap(folders -> MarkdownFile.in(folders.claude().resolve("rules"), false).stream())
                .limit(MAX_RULES)
                .flatMap(file -> texts
                        .read(file.path())
                        .map(ScopedRule::ofClaudeCode)
                        .filter(rule -> rule.holdsFor(paths))
                        .map(rule -> usersOwn(file.path(), rule.body()))
                        .stream())
                .toList();
    }

    private Found usersOwn(Path file, String text) {
        return new Found(
                file.toString(),
                "The user's own instructions:\n\n"
                        + texts.withImports(
                                text, file, requireNonNull(file.toAbsolutePath().getRoot())));
    }

    private Found found(Path file, Path folder, String text) {
        String source = slashed(toolbox.root().relativize(file));
        String scope = toolbox.root().startsWith(folder)
                ? ""
                : " for the files in " + slashed(toolbox.root().relativize(folder));
        return new Found(source, "The project's own instructions" + scope + ", from " + source + ":\n\n" + text);
    }

    private static String slashed(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }
}
