package dev.tenon.search.internal.references;

import dev.tenon.search.internal.words.Tokenizer;
import dev.tenon.source.language.Language;
import dev.tenon.source.language.Outline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The types of a project by their simple names, looked up when they are asked for. */
final class TypeHierarchy {
    private static final int MAX_SUPERTYPES = 50;

    private final Function<String, List<SourceFile>> filesDeclaring;
    private final Map<String, Set<String>> direct = new HashMap<>();
    private final Map<String, Boolean> defined = new HashMap<>();

    TypeHierarchy(Function<String, List<SourceFile>> filesDeclaring) {
        this.filesDeclaring = filesDeclaring;
    }

    /** Tells whether the project defines anything of a name. */
    boolean isDefined(String name) {
        directSupertypes(name);
        return defined.getOrDefault(name, false);
    }

    /** Returns a type and all above it, the nearest first. */
    List<String> withSupertypes(String type) {
        List<String> all = new ArrayList<>(List.of(type));
        for (int at = 0; at < Math.min(all.size(), MAX_SUPERTYPES); at++) {
            directSupertypes(all.get(at)).stream()
                    .filter(each -> !all.contains(each))
                    .forEach(all::add);
        }
        return all;
    }

    /** They are the other capitalised names in its header, but for those of type arguments and parameters. */
    private Set<String> directSupertypes(String type) {
        return direct.computeIfAbsent(type, fresh -> {
            Set<String> names = new LinkedHashSet<>();
            for (SourceFile file : filesDeclaring.apply(type)) {
                for (Outline.Definition definition : file.outline) {
                    defined.merge(type, definition.simpleName().equals(type), Boolean::logicalOr);
                    if (definition.simpleName().equals(type)
                            && (definition.kind() == Outline.Kind.TYPE
                                    || definition.kind() == Outline.Kind.EXTENSION)) {
                        String header = file.headerOf(definition)
                                .replaceFirst("(?s)(?:\\{|\\bpermits\\b).*", "")
                                .replaceAll("<[^<>]*+(?:<[^<>]*+>[^<>]*+)*+>|\\[[^\\[\\]]*+]", "");
                        Tokenizer.identifiers(
                                        file.language.blocks() == Language.Blocks.BRACES
                                                ? header.replaceAll("\\([^()]*+\\)", "")
                                                : header)
                                .stream()
                                .filter(name -> !name.equals(type)
                                        && Character.isUpperCase(
                                                name.charAt(name.length() > 1 && name.charAt(0) == '_' ? 1 : 0)))
                                .forEach(names::add);
                    }
                }
            }
            return names;
        });
    }
}
