package dev.tenon.source.language;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A language of {@code languages.txt}. Any other file is {@link #TEXT}, and is still read by its indentation. There is
 * one instance of each, and a constant only for those that some code treats in a way of their own.
 */
public final class Language {
    private static final Map<String, Language> BY_NAME = new LinkedHashMap<>();
    private static final Map<String, Language> BY_ENDING = new HashMap<>();

    static {
        for (LanguageEntry entry : LanguageEntry.readAll()) {
            Language language = new Language(entry);
            BY_NAME.put(entry.name(), language);
            for (String ending : entry.words("endings")) {
                BY_ENDING.put(ending, language);
            }
        }
    }

    public static final Language C = named("c");
    public static final Language CPP = named("cpp");
    public static final Language CSS = named("css");
    public static final Language ELIXIR = named("elixir");
    public static final Language HTML = named("html");
    public static final Language JSON = named("json");
    public static final Language MARKDOWN = named("markdown");
    public static final Language PYTHON = named("python");
    public static final Language RUBY = named("ruby");
    public static final Language SHELL = named("shell");
    public static final Language TEXT = named("text");
    public static final Language XML = named("xml");
    public static final Language YAML = named("yaml");

    /** Files named as JSON whose readers allow a comma after the last entry. */
    private static final Pattern LENIENT_JSON =
            Pattern.compile("(?:^|/)(?:[jt]sconfig[^/]*|\\.?devcontainer|\\.vscode/[^/]+)\\.json$");

    /** How blocks are written. The merge's ranker is trained on this order. */
    public enum Blocks {
        BRACES,
        INDENTATION,
        END_WORDS,
        MARKUP,
        DATA,
        PROSE
    }

    /** What several languages share. */
    public enum Trait {
        /** One scope can have several functions of one name. */
        OVERLOADS,
        /** A function can be declared several times before the declaration that has its body. */
        OVERLOAD_SIGNATURES,
        /** A variable can be declared only once in a scope. */
        UNIQUE_VARIABLES,
        /** That holds only for {@code const} and {@code let}. */
        UNIQUE_CONSTANTS,
        /** No declaration starts with its type or its name. */
        DECLARES_BY_KEYWORD,
        /** Keywords such as {@code class} and {@code def} declare nothing. */
        NO_COMMON_DECLARATIONS,
        /** Lines that start with a hash are directives. */
        PREPROCESSOR,
        /** A slash can start a regular expression. */
        REGEX_LITERALS,
        /** A line that ends in a colon opens a block, and is no label. */
        COLON_BLOCKS,
        STYLE_RULES,
        /** {@code impl} and {@code extension} add members to a type. */
        EXTENSIONS,
        /** Tests are calls with a title, such as {@code it("adds")}. */
        TEST_CALLS,
        ARROW_FUNCTIONS,
        /** An apostrophe before a word starts no string. */
        LIFETIMES,
        /** The name of a {@code typedef} follows its body. */
        TYPEDEFS,
        /** Types are also declared by {@code typealias}, {@code newtype} and the like. */
        TYPE_ALIASES,
        /** An assignment outside a function defines a value. */
        ASSIGNMENTS,
        /** It defines a function. */
        ASSIGNED_FUNCTIONS,
        /** Inside a type, its members are named without {@code this}. */
        IMPLICIT_MEMBERS,
        /** Another file's names can be used only after an import. */
        EXPLICIT_IMPORTS
    }

    final LanguageEntry entry;
    final LexicalRules lexicalRules;
    final Optional<Pattern> typePattern;
    final Optional<Pattern> functionPattern;
    final Optional<Pattern> annotationPattern;

    private final Optional<Pattern> importPattern;
    private final Optional<Pattern> headingPattern;
    private final Blocks blocks;
    private final Set<Trait> traits = EnumSet.noneOf(Trait.class);

    private Language(LanguageEntry entry) {
        this.entry = entry;
        lexicalRules = LexicalRules.of(entry);
        typePattern = entry.pattern("type");
        functionPattern = entry.pattern("function");
        annotationPattern = entry.pattern("annotation");
        importPattern = entry.pattern("import");
        headingPattern = entry.pattern("heading");
        blocks = entry.get("blocks").isEmpty() ? Blocks.BRACES : Blocks.valueOf(constantOf(entry.get("blocks")));
        for (String trait : entry.words("traits")) {
            traits.add(Trait.valueOf(constantOf(trait)));
        }
    }

    /** Returns the language of a file, going by the ending of its name. */
    public static Language of(String path) {
        int name = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'));
        String ending = path.substring(Math.max(name, path.lastIndexOf('.')) + 1);
        // Without a dot, only names such as Makefile tell a language.
        boolean telling = path.lastIndexOf('.') > name || ending.endsWith("file");
        Language language = telling ? BY_ENDING.getOrDefault(ending.toLowerCase(Locale.ROOT), TEXT) : TEXT;
        return language == JSON && LENIENT_JSON.matcher(path).find() ? named("other-braces") : language;
    }

    /** Returns the language with a name or an ending, as after the fence of a code block. */
    public static Language named(String name) {
        return requireNonNull(BY_NAME.getOrDefault(name, BY_ENDING.getOrDefault(name, BY_NAME.get("text"))));
    }

    /** Returns a file name that fits a text which comes without one. */
    public static String guessFileName(String text) {
        return LanguageGuess.nameFor(text);
    }

    public static List<Language> all() {
        return List.copyOf(BY_NAME.values());
    }

    public String name() {
        return entry.name();
    }

    /** Returns a name that it shares with the languages whose definitions it can use. */
    public String family() {
        return entry.get("family").isEmpty() ? name() : entry.get("family");
    }

    public Blocks blocks() {
        return blocks;
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** Tells whether files of this kind hold sentences, so that brackets need not pair and nothing is defined. */
    public boolean isProse() {
        return blocks == Blocks.PROSE;
    }

    /** Tells whether a line starts a section. */
    public boolean isHeading(String line) {
        return headingPattern.isPresent() && headingPattern.get().matcher(line).matches();
    }

    /** Tells whether a line of code is an import in a form that only this language has. */
    public boolean isOwnImport(String code) {
        return importPattern.isPresent() && importPattern.get().matcher(code).lookingAt();
    }

    /** Returns what starts a comment that ends with its line. */
    public List<String> lineComments() {
        return List.copyOf(lexicalRules.lineComments());
    }

    /** Returns the name of its tree-sitter grammar; empty if it has none. */
    public String grammar() {
        return entry.get("grammar");
    }

    public String languageServerId() {
        return entry.get("language-server-id").isEmpty() ? name() : entry.get("language-server-id");
    }

    @Override
    public String toString() {
        return name();
    }

    private static String constantOf(String word) {
        return word.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
