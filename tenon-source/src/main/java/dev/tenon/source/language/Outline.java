package dev.tenon.source.language;

import static java.util.stream.Collectors.joining;

import dev.tenon.base.text.NameSuggestions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a file defines: its types, functions and outer values, or its sections. */
public final class Outline {
    private static final int MAX_READ_LENGTH = 240;
    private static final int MAX_LISTED = 60;

    /** Deeper definitions are part of those around them. */
    private static final int MAX_DEPTH = 20;

    private static final Pattern EXTENSION = Pattern.compile(
            "(?:(?:public|private|fileprivate|internal|unsafe) )?(?:extension |impl(?:<.*?>)? (?:.* for )?&?(?:\\w+::)*)(\\w+)");
    private static final Pattern OTHER_TYPE = Pattern.compile(
            "(?:\\w+ )*?(?:(?:typealias|actor|newtype|data(?! class| object)|(?:pub )?mod(?=.*\\{)) +|typedef .*[ *](?=\\w+;))(\\w+)(?! *=[^=]*;$|\\.|\\()");
    private static final Pattern ASSIGNMENT = Pattern.compile("([A-Za-z_][\\w.]*+) *(?:::|(?:: [^=]+)?=(?![=>~]))");
    private static final Pattern TEST =
            Pattern.compile("(?:describe|context|it|test)(?:\\.\\w+)?[( ]([\"'`])(.+?)\\1.*(?:\\{| do)$");

    /** The first line of a function in JavaScript or TypeScript whose parameters go on below, or that has types. */
    private static final Pattern OPEN_FUNCTION =
            Pattern.compile("(?:\\w+ )*?([\\w$#]+)(?:<$|(?:: [^=]+)? = (?:async )?(?:<.*|\\($))");

    private static final Pattern ALIAS = Pattern.compile("} *(\\w+);");
    private static final Pattern HEADING = Pattern.compile("(#{1,6}) +(.*)");

    private final List<String> lines;
    private final Language language;
    private final Layout layout;

    /** What sort of thing is defined. */
    public enum Kind {
        TYPE,
        /** More members for a type that is defined elsewhere. */
        EXTENSION,
        FUNCTION,
        VALUE,
        /** A section of a document, a rule of a style sheet, or a test that has a title. */
        SECTION
    }

    /**
     * A definition with the comments above it, from line {@code from} up to but not including {@code to}.
     *
     * @param name its name behind those of the definitions around it, as in {@code Cart.total}
     * @param head the line that declares it
     */
    public record Definition(String name, Kind kind, int from, int head, int to) {
        /** Tells whether a name is this one's, with or without what is in front of it. */
        public boolean isCalled(String symbol) {
            String dotted = dotted(symbol);
            return name.equals(symbol) || name.equals(dotted) || name.endsWith("." + dotted);
        }

        /** Returns the name without what is in front of it. */
        public String simpleName() {
            return kind == Kind.SECTION ? name : name.substring(name.lastIndexOf('.') + 1);
        }
    }

    private record Header(Kind kind, String name) {}

    private Outline(List<String> lines, Language language) {
        this.lines = lines;
        this.language = language;
        layout = Layout.of(lines, language);
    }

    /** Returns the definitions in the order of the file, each before those inside it. */
    public static List<Definition> of(List<String> lines, Language language) {
        return language == Language.MARKDOWN ? sections(lines) : new Outline(lines, language).definitions();
    }

    /** Returns the name that was most likely meant and a list of the others, as sentences; empty if there are none. */
    public static String alternatives(String symbol, List<Definition> all) {
        List<String> names = all.stream().map(Definition::name).distinct().toList();
        if (names.isEmpty()) {
            return "";
        }
        String plain = symbol.replaceAll("[(*)]", "");
        // Of names that hold one another, the one with the closest length was most likely meant.
        return NameSuggestions.suggestion(
                        plain,
                        names.stream()
                                .sorted(Comparator.comparingInt(name -> Math.abs(name.length() - plain.length())))
                                .toList())
                + " It defines: " + names.stream().limit(MAX_LISTED).collect(joining(", "))
                + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more." : ".");
    }

    private List<Definition> definitions() {
        List<Definition> all = new ArrayList<>();
        Deque<Definition> open = new ArrayDeque<>();
        for (int line = 0; line < lines.size(); line++) {
            while (!open.isEmpty() && open.element().to() <= line) {
                open.pop();
            }
            Definition outer = open.peek();
            Optional<Header> header =
                    open.size() < MAX_DEPTH && mayDefine(line, outer) ? headerAt(line) : Optional.empty();
            if (header.isPresent() && (header.get().kind() != Kind.VALUE || isMember(line, outer))) {
                String name = header.get().name();
                Definition found = new Definition(
                        header.get().kind() == Kind.SECTION
                                ? name
                                : (outer == null || outer.kind() == Kind.SECTION ? "" : outer.name() + ".")
                                        + dotted(name),
                        header.get().kind(),
                        layout.lead(line),
                        line,
                        layout.end(line) + 1);
                all.add(found);
                open.push(found);
            }
        }
        return all;
    }

    /** Most lines are statements in a function, and this spares them the patterns. */
    private boolean mayDefine(int line, @Nullable Definition outer) {
        if (!layout.isCode(line) || layout.head(line) != line) {
            return false;
        }
        if (outer == null || outer.kind() != Kind.FUNCTION) {
            return layout.end(line) > line || isMember(line, outer);
        }
        String text = lines.get(line);
        return layout.end(line) > line
                && language != Language.C
                && (text.contains("def") || text.contains("fun") || text.contains("=>") || text.contains("class "));
    }

    private boolean isMember(int line, @Nullable Definition outer) {
        int parent = layout.parent(line);
        return outer == null
                ? parent < 0 || layout.code(layout.head(parent)).startsWith("namespace")
                : outer.kind() != Kind.FUNCTION
                        && outer.kind() != Kind.SECTION
                        && parent >= 0
                        && layout.head(parent) >= outer.head()
                        && isOwnBlock(parent, outer);
    }

    private boolean isOwnBlock(int parent, Definition outer) {
        return layout.head(parent) == outer.head()
                || layout.code(parent).endsWith(":")
                || layout.code(parent).equals("private");
    }

    private Optional<Header> headerAt(int line) {
        String code = layout.code(line);
        String start = code.substring(0, Math.min(code.length(), MAX_READ_LENGTH));
        return ifTrait(Language.Trait.EXTENSIONS, () -> first(EXTENSION, Kind.EXTENSION, start))
                .or(() -> ifTrait(Language.Trait.TEST_CALLS, () -> test(line, start)))
                .or(() -> ifTrait(Language.Trait.ARROW_FUNCTIONS, () -> openFunction(line, start)))
                .or(() -> ifTrait(Language.Trait.TYPEDEFS, () -> typedef(line, start)))
                .or(() -> Declaration.at(layout, line, language).map(Outline::header))
                .or(() -> ifTrait(Language.Trait.TYPE_ALIASES, () -> first(OTHER_TYPE, Kind.TYPE, start)))
                .or(() -> ifTrait(Language.Trait.ASSIGNMENTS, () -> first(ASSIGNMENT, Kind.VALUE, start)))
                .or(() -> ifTrait(Language.Trait.ASSIGNED_FUNCTIONS, () -> first(ASSIGNMENT, Kind.FUNCTION, start)));
    }

    private Optional<Header> ifTrait(Language.Trait trait, Supplier<Optional<Header>> header) {
        return language.has(trait) ? header.get() : Optional.empty();
    }

    private Optional<Header> typedef(int line, String code) {
        return code.startsWith("typedef") ? first(ALIAS, Kind.TYPE, layout.code(layout.end(line))) : Optional.empty();
    }

    private Optional<Header> test(int line, String code) {
        Matcher test = TEST.matcher(code);
        return layout.end(line) > line && test.matches()
                ? Optional.of(new Header(Kind.SECTION, test.group(2)))
                : Optional.empty();
    }

    /** Types and markup start like that too, but no line of theirs closes the parameters. */
    private Optional<Header> openFunction(int line, String code) {
        boolean hasParameters = !code.contains("class ")
                && IntStream.iterate(line, at -> at >= 0, layout::closer)
                        .mapToObj(layout::code)
                        .anyMatch(part -> part.contains("=>") || part.startsWith(">("));
        return hasParameters && !code.contains("type ") ? first(OPEN_FUNCTION, Kind.FUNCTION, code) : Optional.empty();
    }

    private static Header header(Declaration declared) {
        Kind kind = switch (declared.kind()) {
            case TYPE -> Kind.TYPE;
            case FUNCTION -> Kind.FUNCTION;
            case VALUE -> Kind.VALUE;
            case RULE -> Kind.SECTION;
        };
        return new Header(kind, declared.name());
    }

    private static Optional<Header> first(Pattern pattern, Kind kind, String code) {
        Matcher matcher = pattern.matcher(code);
        return matcher.lookingAt() ? Optional.of(new Header(kind, matcher.group(1))) : Optional.empty();
    }

    /** A section ends at the next heading of any level. */
    private static List<Definition> sections(List<String> lines) {
        List<Integer> heads = new ArrayList<>();
        boolean fenced = false;
        for (int line = 0; line < lines.size(); line++) {
            fenced ^= lines.get(line).startsWith("```");
            if (!fenced
                    && lines.get(line).startsWith("#")
                    && HEADING.matcher(lines.get(line)).matches()) {
                heads.add(line);
            }
        }
        heads.add(lines.size());
        return IntStream.range(1, heads.size())
                .mapToObj(next -> {
                    int head = heads.get(next - 1);
                    String title = lines.get(head)
                            .substring(lines.get(head).indexOf(' '))
                            .strip();
                    return new Definition(title, Kind.SECTION, head, head, heads.get(next));
                })
                .toList();
    }

    private static String dotted(String name) {
        String dotted = name.replace("::", ".").replace(':', '.');
        // In JavaScript a hash starts a private name.
        return dotted.indexOf('#') > 0 && !dotted.contains(".#") ? dotted.replace('#', '.') : dotted;
    }
}
