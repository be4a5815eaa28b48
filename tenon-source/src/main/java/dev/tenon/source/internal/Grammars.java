package dev.tenon.source.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treesitter.TSLanguage;
import org.treesitter.TreeSitterC;
import org.treesitter.TreeSitterCSharp;
import org.treesitter.TreeSitterCpp;
import org.treesitter.TreeSitterGo;
import org.treesitter.TreeSitterJava;
import org.treesitter.TreeSitterJavascript;
import org.treesitter.TreeSitterJson;
import org.treesitter.TreeSitterKotlin;
import org.treesitter.TreeSitterPhp;
import org.treesitter.TreeSitterPython;
import org.treesitter.TreeSitterRuby;
import org.treesitter.TreeSitterRust;
import org.treesitter.TreeSitterSwift;
import org.treesitter.TreeSitterTsx;
import org.treesitter.TreeSitterTypescript;
import org.treesitter.TreeSitterYaml;

/** The tree-sitter grammars. Each native library is loaded when its language is first parsed. */
public final class Grammars {
    private static final Map<Language, Optional<TSLanguage>> LOADED = new ConcurrentHashMap<>();

    private Grammars() {}

    /** Loads them all, and tells for each language that has one whether that worked. */
    public static Map<Language, Boolean> tryAll() {
        Map<Language, Boolean> all = new EnumMap<>(Language.class);
        for (Language language : Language.values()) {
            try {
                Optional.ofNullable(load(language)).ifPresent(grammar -> all.put(language, true));
            } catch (LinkageError unsupportedPlatform) {
                all.put(language, false);
            }
        }
        return all;
    }

    /** Copies this platform's libraries to a folder. With that as {@code -Dtree-sitter-lib}, a start need not unpack any. */
    public static void unpackTo(Path folder) throws IOException {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String platform = (System.getProperty("os.arch").equals("aarch64") ? "aarch64-" : "x86_64-")
                + (system.startsWith("mac") ? "macos" : system.startsWith("windows") ? "windows" : "linux-gnu");
        Files.createDirectories(folder.resolve("lib"));
        for (String grammar : Stream.concat(
                        Stream.of(""),
                        Stream.of(Language.values())
                                .map(language -> "-"
                                        + language.name()
                                                .toLowerCase(Locale.ROOT)
                                                .replace('_', '-')))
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
        return LOADED.computeIfAbsent(language, key -> {
            try {
                return Optional.ofNullable(load(key));
            } catch (LinkageError unsupportedPlatform) {
                return Optional.empty();
            }
        });
    }

    private static @Nullable TSLanguage load(Language language) {
        return switch (language) {
            case JAVA -> new TreeSitterJava();
            case KOTLIN -> new TreeSitterKotlin();
            case C_SHARP -> new TreeSitterCSharp();
            case C -> new TreeSitterC();
            case CPP -> new TreeSitterCpp();
            case GO -> new TreeSitterGo();
            case RUST -> new TreeSitterRust();
            case SWIFT -> new TreeSitterSwift();
            case JAVASCRIPT -> new TreeSitterJavascript();
            case TYPESCRIPT -> new TreeSitterTypescript();
            case TSX -> new TreeSitterTsx();
            case PHP -> new TreeSitterPhp();
            case PYTHON -> new TreeSitterPython();
            case RUBY -> new TreeSitterRuby();
            case JSON -> new TreeSitterJson();
            case YAML -> new TreeSitterYaml();
            default -> null;
        };
    }
}
