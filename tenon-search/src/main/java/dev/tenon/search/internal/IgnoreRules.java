package dev.tenon.search.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.source.SourceText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.ignore.IgnoreNode;

/** The ignore files that hold in one folder. {@code .gitignore} counts only inside a git repository. */
final class IgnoreRules {
    private record Layer(Path folder, IgnoreNode rules) {}

    /** The layer that decides comes first. */
    private final List<Layer> layers;

    private final boolean inRepository;

    private IgnoreRules(List<Layer> layers, boolean inRepository) {
        this.layers = layers;
        this.inRepository = inRepository;
    }

    static IgnoreRules none() {
        return new IgnoreRules(List.of(), false);
    }

    /** Returns the rules that a folder inherits. */
    static IgnoreRules above(Path folder) {
        Path parent = folder.getParent();
        return parent == null ? none() : above(parent).enter(parent);
    }

    /** Returns these rules together with those of a folder directly below. */
    IgnoreRules enter(Path folder) {
        boolean repositoryRoot = Files.exists(folder.resolve(".git"));
        List<String> names = new ArrayList<>(List.of(".tenonignore", ".ignore"));
        names.addAll(
                repositoryRoot
                        ? List.of(".gitignore", ".git/info/exclude")
                        : inRepository ? List.of(".gitignore") : List.of());
        List<Layer> all = new ArrayList<>();
        names.forEach(name -> read(folder.resolve(name)).ifPresent(rules -> all.add(new Layer(folder, rules))));
        all.addAll(repositoryRoot ? List.of() : layers);
        return new IgnoreRules(all, inRepository || repositoryRoot);
    }

    boolean ignores(Path file, boolean isFolder) {
        for (Layer layer : layers) {
            String relative = layer.folder().relativize(file).toString().replace(java.io.File.separatorChar, '/');
            Boolean ignored = layer.rules().checkIgnored(relative, isFolder);
            if (ignored != null) {
                return ignored;
            }
        }
        return false;
    }

    private static Optional<IgnoreNode> read(Path file) {
        try {
            if (!Files.isRegularFile(file)) {
                return Optional.empty();
            }
            String text = SourceText.decode(Files.readAllBytes(file))
                    .map(SourceText::text)
                    .orElse("");
            IgnoreNode rules = new IgnoreNode();
            rules.parse(new ByteArrayInputStream(text.getBytes(UTF_8)));
            return Optional.of(rules);
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}
