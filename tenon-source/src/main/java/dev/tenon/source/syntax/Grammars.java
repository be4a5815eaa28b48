package dev.tenon.source.syntax;

import dev.tenon.source.language.Language;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.treesitter.TSLanguage;

/** The tree-sitter grammars. Each native library is loaded when its language is first parsed. */
final class Grammars {
    private static final Map<Language, Optional<TSLanguage>> LOADED = new ConcurrentHashMap<>();

    private Grammars() {}

    /** Copies this platform's libraries to a folder. With that as {@code -Dtree-sitter-lib}, a start need not unpack any. */
    static void unpackTo(Path folder) throws IOException {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String platform = (System.getProperty("os.arch").equals("aarch64") ? "aarch64-" : "x86_64-")
                + (system.startsWith("mac") ? "macos" : system.startsWith("windows") ? "windows" : "linux-gnu");
        Files.createDirectories(folder.resolve("lib"));
        for (String grammar : Stream.concat(
                        Stream.of(""),
                        Language.all().stream()
                                .map(language -> language.grammar()
                                        .replaceAll("(?=[A-Z])", "-")
                                        .toLowerCase(Locale.ROOT)))
                .distinct()
                .toList()) {
            String name = "lib/" + platform + "-"
                    + System.mapLibraryName("tree-sitter" + grammar).replaceFirst("^lib", "");
            try (InputStream library = Grammars.class.getClassLoader().getResourceAsStream(name)) {
                if (library != null) {
                    Files.copy(library, folder.resolve(name + ".new"), StandardCopyOption.REPLACE_EXISTING);
                    Files.move(folder.resolve(name + ".new"), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                }
            }
        }
    }

    /** Returns the grammar of a language; nothing if there is none, or if this platform cannot load it. */
    static Optional<TSLanguage> of(Language language) {
        return LOADED.computeIfAbsent(language, Grammars::load);
    }

    private static Optional<TSLanguage> load(Language language) {
        try {
            return language.grammar().isEmpty()
                    ? Optional.empty()
                    : Optional.of(Class.forName("org.treesitter.TreeSitter" + language.grammar())
                            .asSubclass(TSLanguage.class)
                            .getConstructor()
                            .newInstance());
        } catch (ReflectiveOperationException | LinkageError unsupportedPlatform) {
            return Optional.empty();
        }
    }
}
