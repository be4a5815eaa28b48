package dev.tenon.search.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.search.files.FileEntry;
import dev.tenon.source.text.SourceText;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.jspecify.annotations.Nullable;

/** The ignore files that hold in one folder. {@code .gitignore} counts only inside a git repository. */
final class IgnoreRules {
    /** As in ripgrep, a file of an earlier name overrules any of a later one, wherever they stand. */
    private static final List<String> NAMES = List.of(".tenonignore", ".ignore", ".gitignore", ".git/info/exclude");

    private static final int FIRST_OF_GIT = 2;
    private static final int MAX_SIZE = 1 << 20;

    private record Source(int rank, Path folder, String text) {}

    /** Its rules are parsed when they are first needed, since most readings only show that nothing has changed. */
    private static final class Layer {
        final Source source;
        final int prefix;
        private @Nullable IgnoreNode rules;

        Layer(Source source) {
            this.source = source;
            prefix = source.folder().resolve("x").toString().length() - 1;
        }

        IgnoreNode rules() {
            if (rules == null) {
                rules = new IgnoreNode();
                try {
                    rules.parse(new ByteArrayInputStream(source.text().getBytes(UTF_8)));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
            return rules;
        }
    }

    /** The layer that decides comes first. */
    private final List<Layer> layers;

    private final boolean inRepository;
    private final boolean repositoryRoot;

    private IgnoreRules(List<Layer> layers, boolean inRepository, boolean repositoryRoot) {
        this.layers = layers;
        this.inRepository = inRepository;
        this.repositoryRoot = repositoryRoot;
    }

    static IgnoreRules none() {
        return new IgnoreRules(List.of(), false, false);
    }

    /** Returns the rules that a folder inherits. */
    static IgnoreRules above(Path folder) {
        Path parent = folder.getParent();
        return parent == null ? none() : above(parent).enter(parent);
    }

    /** Returns these rules together with those of a folder directly below. */
    IgnoreRules enter(Path folder) {
        boolean isRoot = folder.resolve(".git").toFile().exists();
        List<Layer> all = new ArrayList<>();
        for (int rank = 0; rank < FIRST_OF_GIT + (isRoot ? 2 : inRepository ? 1 : 0); rank++) {
            read(rank, folder).ifPresent(all::add);
        }
        layers.stream()
                .filter(layer -> !isRoot || layer.source.rank() < FIRST_OF_GIT)
                .forEach(all::add);
        all.sort(Comparator.comparingInt(layer -> layer.source.rank()));
        return new IgnoreRules(all, inRepository || isRoot, isRoot);
    }

    /** Tells whether the folder has a {@code .git}, in which rules can change too. */
    boolean isRepositoryRoot() {
        return repositoryRoot;
    }

    boolean sameAs(IgnoreRules other) {
        return inRepository == other.inRepository && sources().equals(other.sources());
    }

    boolean ignores(FileEntry entry) {
        for (Layer layer : layers) {
            String relative = entry.file().toString().substring(layer.prefix);
            Boolean ignored = layer.rules()
                    .checkIgnored(relative.replace(File.separatorChar, '/'), entry.kind() == FileEntry.Kind.FOLDER);
            if (ignored != null) {
                return ignored;
            }
        }
        return false;
    }

    private List<Source> sources() {
        return layers.stream().map(layer -> layer.source).toList();
    }

    private static Optional<Layer> read(int rank, Path folder) {
        Path file = folder.resolve(NAMES.get(rank));
        if (!file.toFile().isFile()) {
            return Optional.empty();
        }
        try (InputStream stream = Files.newInputStream(file)) {
            String text = SourceText.textOf(stream.readNBytes(MAX_SIZE)).orElse("");
            return Optional.of(new Layer(new Source(rank, folder, text)));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}
