package dev.tenon.agent.internal.skill;

import dev.tenon.agent.internal.markdown.MarkdownFile;
import dev.tenon.agent.internal.prompt.Prompts;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The skills that are there now: the built-in ones, the user's and the project's. A file is read again when it changes. */
public final class SkillRegistry {
    static final List<String> BUILT_IN = List.of("code-review", "git-commit", "web", "browser", "settings");

    private static final List<String> IN_PROJECT = List.of(".claude/skills", ".agents/skills");
    private static final int MAX_IN_A_FOLDER = 500;

    private final Toolbox toolbox;
    private final Consumer<String> warnings;
    private final List<Skill> builtIn;
    private final Map<Path, Known> known = new HashMap<>();

    /** What a file gave when it had a certain time and size; no skill if it is broken. */
    private record Known(String stamp, Optional<Skill> skill) {}

    public SkillRegistry(Toolbox toolbox, Consumer<String> warnings) {
        this.toolbox = toolbox;
        this.warnings = warnings;
        builtIn = BUILT_IN.stream().map(this::builtIn).toList();
    }

    /** Returns them by name. Each state of a broken one costs one warning. */
    public Map<String, Skill> skills() {
        Map<String, Skill> all = new TreeMap<>();
        Stream.of(
                        builtIn.stream(),
                        toolbox.settings().skillFolders().stream()
                                .flatMap(SkillRegistry::foldersIn)
                                .flatMap(folder -> load(folder, Skill.Origin.USER)),
                        IN_PROJECT.stream()
                                .flatMap(name -> foldersIn(toolbox.root().resolve(name)))
                                .flatMap(folder -> load(folder, Skill.Origin.PROJECT)))
                .flatMap(some -> some)
                .forEach(skill -> all.put(skill.name(), skill));
        return all;
    }

    static Stream<Path> foldersIn(Path parent) {
        return Stream.ofNullable(parent.toFile().listFiles())
                .flatMap(Arrays::stream)
                .filter(folder -> !folder.getName().startsWith(".") && new File(folder, SkillFile.NAME).isFile())
                .map(File::toPath)
                .sorted()
                .limit(MAX_IN_A_FOLDER);
    }

    private Stream<Skill> load(Path folder, Skill.Origin origin) {
        Path file = folder.resolve(SkillFile.NAME);
        String stamp = file.toFile().lastModified() + " " + file.toFile().length();
        Known last = known.get(file);
        if (last == null || !last.stamp().equals(stamp)) {
            last = new Known(stamp, read(folder, origin));
            known.put(file, last);
        }
        return last.skill().stream();
    }

    private Optional<Skill> read(Path folder, Skill.Origin origin) {
        Path file = folder.resolve(SkillFile.NAME);
        try {
            if (origin == Skill.Origin.PROJECT && !MarkdownFile.mayRead(toolbox, file, toolbox.root())) {
                throw new IOException("it leads out of the workspace, or may not be read");
            }
            return Optional.of(
                    SkillFile.read(folder, origin, toolbox, oddity -> warnings.accept(file + ": " + oddity + ".")));
        } catch (IOException e) {
            warnings.accept("Going without the skill " + file + ": " + ErrorMessages.describe(e));
            return Optional.empty();
        }
    }

    private Skill builtIn(String name) {
        try {
            return SkillFile.parse(
                    Prompts.resource(SkillRegistry.class, name + ".md"),
                    name,
                    Skill.Origin.BUILT_IN,
                    "",
                    toolbox,
                    oddity -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
