package dev.tenon.source.internal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The languages that Tenon tells apart. Any other file is {@link #TEXT}, and is still read by its indentation. */
public enum Language {
    JAVA("java"),
    KOTLIN("kt kts"),
    SCALA("scala sc sbt"),
    C_SHARP("cs"),
    C("c"),
    CPP("cc cpp cxx h hh hpp hxx cu ino"),
    GO("go"),
    RUST("rs"),
    SWIFT("swift"),
    JAVASCRIPT("js jsx mjs cjs"),
    TYPESCRIPT("ts mts cts"),
    TSX("tsx"),
    PHP("php"),
    PYTHON("py pyi pyw"),
    RUBY("rb rake gemspec gemfile rakefile"),
    LUA("lua"),
    ELIXIR("ex exs"),
    SHELL("sh bash zsh"),
    JSON("json"),
    YAML("yaml yml"),
    CSS("css scss less"),
    HTML("html htm vue svelte astro"),
    XML("xml svg xsd xsl csproj plist"),
    SQL("sql"),
    HASKELL("hs elm purs"),
    MARKDOWN("md markdown mdx"),
    /** Languages with braces and {@code //} comments for which there is no grammar. */
    OTHER_BRACES("dart groovy gradle zig proto sol m mm glsl hlsl json5 jsonc prisma"),
    /** Languages with {@code #} comments for which there is no grammar. */
    OTHER_HASH("toml ini cfg conf properties pl pm r jl ps1 tf nix cmake mk makefile dockerfile graphql"),
    TEXT("");

    private static final Map<String, Language> BY_ENDING = byEnding();

    /** Files named as JSON whose readers allow a comma after the last entry. */
    private static final Pattern LENIENT_JSON =
            Pattern.compile("(?:^|/)(?:[jt]sconfig[^/]*|\\.?devcontainer|\\.vscode/[^/]+)\\.json$");

    private final String endings;

    Language(String endings) {
        this.endings = endings;
    }

    /** Returns the language of a file, going by the ending of its name. */
    public static Language of(String path) {
        int name = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'));
        String ending = path.substring(Math.max(name, path.lastIndexOf('.')) + 1);
        // Without a dot, only names such as Makefile tell a language.
        boolean telling = path.lastIndexOf('.') > name || ending.endsWith("file");
        Language language = telling ? BY_ENDING.getOrDefault(ending.toLowerCase(Locale.ROOT), TEXT) : TEXT;
        return language == JSON && LENIENT_JSON.matcher(path).find() ? OTHER_BRACES : language;
    }

    /** Tells whether files of this kind hold sentences, so that brackets need not pair and nothing is defined. */
    public boolean isProse() {
        return this == MARKDOWN || this == TEXT;
    }

    /** Tells whether a line of a file of this kind starts a section. */
    public boolean isHeading(String line) {
        return (this == MARKDOWN && line.startsWith("##"))
                || (this == OTHER_HASH && line.startsWith("[") && line.endsWith("]"));
    }

    /** Tells whether one scope can have several functions of one name. */
    public boolean hasOverloads() {
        return switch (this) {
            case JAVA, KOTLIN, SCALA, C_SHARP, CPP, SWIFT, ELIXIR, OTHER_BRACES -> true;
            default -> false;
        };
    }

    Notation notation() {
        return switch (this) {
            case JAVA, KOTLIN, SCALA, C_SHARP, C, CPP, SWIFT, JSON, OTHER_BRACES -> Notation.C;
            case JAVASCRIPT, TYPESCRIPT, TSX -> Notation.JS;
            case GO -> Notation.GO;
            case RUST -> Notation.RUST;
            case PHP -> Notation.PHP;
            case PYTHON -> Notation.PYTHON;
            case RUBY, YAML, OTHER_HASH -> Notation.HASH;
            case LUA -> Notation.LUA;
            case ELIXIR -> Notation.ELIXIR;
            case SHELL -> Notation.SHELL;
            case CSS -> Notation.CSS;
            case HTML, XML -> Notation.MARKUP;
            case SQL, HASKELL -> Notation.DASHES;
            case MARKDOWN, TEXT -> Notation.PROSE;
        };
    }

    private static Map<String, Language> byEnding() {
        Map<String, Language> map = new HashMap<>();
        for (Language language : values()) {
            for (String ending : language.endings.split(" ", -1)) {
                map.put(ending, language);
            }
        }
        return Map.copyOf(map);
    }
}
