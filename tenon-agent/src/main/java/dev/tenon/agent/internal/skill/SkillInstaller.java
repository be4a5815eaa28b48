package dev.tenon.agent.internal.skill;

import dev.tenon.base.files.Folders;
import dev.tenon.base.text.ErrorMessages;
import dev.tenon.tools.toolbox.Toolbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Puts skills into the user's folder, and takes them out. */
public record SkillInstaller(Path folder, Toolbox toolbox) {
    /** As deep as {@code repository-main/.claude/skills/name}. */
    private static final int MAX_DEPTH = 4;

    /**
     * Installs all skills in a folder, a zip file or a {@code SKILL.md}, or at the URL of such a file. If any cannot be
     * installed, none is.
     *
     * @param from what a relative path starts from
     */
    public List<Skill> install(String source, Path from, boolean replace, Consumer<String> warnings)
            throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory(Folders.createPrivate(folder), ".new-");
        try {
            Path copy = new SkillUnpacker(scratch.resolve("new")).of(source, from, toolbox.environment());
            Map<String, Skill> skills = skillsIn(copy, source, warnings);
            for (String name : skills.keySet()) {
                if (!replace && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                    throw new IOException("The skill " + name + " is installed already. --force replaces it.");
                }
            }
            for (Skill skill : skills.values()) {
                Path target = folder.resolve(skill.name());
                if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                    Files.move(target, scratch.resolve("old-" + skill.name()));
                }
                Files.move(Path.of(skill.root()), target);
            }
            return List.copyOf(skills.values());
        } finally {
            Folders.delete(scratch);
        }
    }

    /** Removes a skill's folder; if that is a link, just the link. */
    public void remove(String name) throws IOException {
        Optional<Path> found = SkillRegistry.foldersIn(folder)
                .filter(each -> String.valueOf(each.getFileName()).equals(name) || isCalled(each, name))
                .findFirst();
        if (found.isEmpty()) {
            throw new IOException("There is no skill '" + name + "' in " + folder
                    + ". A built-in one or a project's cannot be removed.");
        }
        Folders.delete(found.get());
        if (Files.exists(found.get())) {
            throw new IOException(found.get() + " could not be deleted whole.");
        }
    }

    private boolean isCalled(Path skill, String name) {
        try {
            return SkillFile.read(skill, Skill.Origin.USER, toolbox, oddity -> {})
                    .name()
                    .equals(name);
        } catch (IOException broken) {
            return false;
        }
    }

    private Map<String, Skill> skillsIn(Path copy, String source, Consumer<String> warnings) throws IOException {
        List<Path> roots;
        try (Stream<Path> all = Files.walk(copy, MAX_DEPTH)) {
            roots = all.filter(each -> Files.isRegularFile(each.resolve(SkillFile.NAME)))
                    .sorted()
                    .toList();
        }
        Map<String, Skill> skills = new TreeMap<>();
        for (Path root : roots) {
            if (roots.stream().noneMatch(outer -> !outer.equals(root) && root.startsWith(outer))) {
                String file = copy.relativize(root.resolve(SkillFile.NAME)).toString();
                try {
                    Skill skill = SkillFile.read(
                            root, Skill.Origin.USER, toolbox, oddity -> warnings.accept(file + ": " + oddity + "."));
                    skills.putIfAbsent(skill.name(), skill);
                } catch (IOException e) {
                    throw new IOException("Nothing was installed. " + file + ": " + ErrorMessages.describe(e), e);
                }
            }
        }
        if (skills.isEmpty()) {
            throw new IOException(source + " has no " + SkillFile.NAME + ".");
        }
        return skills;
    }
}
