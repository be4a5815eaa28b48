package dev.tenon.search.files;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/**
 * A pattern for paths, as git reads one in {@code .gitignore}, with ripgrep's braces. It is matched by JGit's matcher,
 * as the ignore files are. A pattern without a slash is for names at any depth.
 */
public final class Glob {
    private static final int MAX_LENGTH = 2000;
    private static final int MAX_ALTERNATIVES = 1000;

    /** Folders such as {@code [id]} are common in web projects, so such brackets may also be meant as they are. */
    private static final Pattern ROUTE_PARAMETER = Pattern.compile("\\[\\[?[\\w.-]{2,}]");

    private static final Pattern CHARACTER_CLASS = Pattern.compile("\\[[!^]?+]?+(?:\\[:\\w+:]|\\\\.|[^]/])*+]");

    private final List<FastIgnoreRule> alternatives;

    private Glob(List<FastIgnoreRule> alternatives) {
        this.alternatives = alternatives;
    }

    /**
     * Reads a pattern. Brackets that are no valid class, and a brace that is not closed, stand for themselves.
     *
     * @throws IllegalArgumentException if it is too long, has too many alternatives, or cannot match anything
     */
    public static Glob of(String glob) {
        if (glob.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("a glob can have at most " + MAX_LENGTH + " characters");
        }
        String anchored =
                (glob.replaceFirst("(?<=[^./])/$", "").contains("/") ? glob : "**/" + glob).replaceFirst("^\\.?/", "");
        List<FastIgnoreRule> rules = new ArrayList<>();
        for (String plain : expand(anchored)) {
            FastIgnoreRule rule =
                    new FastIgnoreRule("/" + plain + (plain.isEmpty() || plain.endsWith("/") ? "**" : ""));
            if (rule.isEmpty()) {
                throw new IllegalArgumentException("the glob '" + glob + "' is not valid");
            }
            rules.add(rule);
        }
        return new Glob(rules);
    }

    /**
     * Like {@link #of}, for a pattern that must not silently match less than was meant.
     *
     * @throws IllegalArgumentException also if it has a bracket or a brace without its partner, or a form that no path has
     */
    public static Glob strict(String glob) {
        Glob parsed = of(glob);
        for (int at = 0; at < glob.length(); at = endOfToken(glob, at)) {
            String token = glob.substring(at, endOfToken(glob, at));
            if (token.matches("[{}\\[]")
                    || (token.startsWith("[")
                            && new FastIgnoreRule("/*" + token).isEmpty()
                            && !ROUTE_PARAMETER.matcher(token).matches())) {
                throw new IllegalArgumentException("the glob '" + glob + "' has a " + token
                        + " that is not closed or not valid; a backslash before it means the sign itself");
            }
        }
        if (glob.startsWith("!")
                || expand(glob).stream()
                        .anyMatch(plain -> plain.replaceFirst("^\\./|^(?:\\.\\./)+", "")
                                .matches("(?s).*//.*|.*/\\.\\.?(?:/.*)?"))) {
            throw new IllegalArgumentException("the glob '" + glob
                    + "' would match nothing; it cannot start with ! or have //, /./ or /../ inside");
        }
        return parsed;
    }

    /** Tells whether a text uses any of the signs of a glob. */
    public static boolean isGlob(String text) {
        return text.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
    }

    /** Tells whether a relative path with forward slashes matches. */
    public boolean matches(String path) {
        for (FastIgnoreRule rule : alternatives) {
            if (rule.isMatch(path, false, true)) {
                return true;
            }
        }
        return false;
    }

    /** Returns a test for the paths that match, whether from the root or from a folder that they are in. */
    public Predicate<String> below(String folder) {
        return path -> matches(path) || (path.startsWith(folder + "/") && matches(path.substring(folder.length() + 1)));
    }

    /** Like {@link #below}, but also for the paths inside a folder that matches. */
    public Predicate<String> orInside(String folder) {
        Predicate<String> test = below(folder);
        return path -> test.test(path)
                || IntStream.range(0, path.length())
                        .anyMatch(at -> path.charAt(at) == '/' && test.test(path.substring(0, at)));
    }

    /** Returns the patterns without braces that one stands for, with all that is meant literally escaped. */
    private static List<String> expand(String glob) {
        List<String> all = List.of("");
        for (int at = 0; at < glob.length(); ) {
            int end = endOfToken(glob, at);
            List<String> options = optionsOf(glob.substring(at, end));
            if ((long) all.size() * options.size() > MAX_ALTERNATIVES) {
                throw new IllegalArgumentException("a glob can have at most " + MAX_ALTERNATIVES + " alternatives");
            }
            all = all.stream()
                    .flatMap(start -> options.stream().map(option -> start + option))
                    .toList();
            at = end;
        }
        return all;
    }

    private static List<String> optionsOf(String token) {
        if (token.length() == 1) {
            return List.of("[\\ ".contains(token) ? "\\" + token : token);
        }
        if (!token.startsWith("{")) {
            String literal = token.replaceAll("[\\[\\\\]", "\\\\$0");
            if (token.startsWith("[") && new FastIgnoreRule("/*" + token).isEmpty()) {
                // A name such as [user-id] is no valid class.
                return List.of(literal);
            }
            return ROUTE_PARAMETER.matcher(token).matches() ? List.of(token, literal) : List.of(token);
        }
        List<String> options = new ArrayList<>();
        for (int start = 1, at = 1; at < token.length(); at = endOfToken(token, at)) {
            if (token.charAt(at) == ',' || at == token.length() - 1) {
                options.addAll(expand(token.substring(start, at)));
                start = at + 1;
            }
        }
        return options;
    }

    /** A token is an escaped character, a class, a group in braces, or else one character. */
    private static int endOfToken(String glob, int start) {
        char first = glob.charAt(start);
        if (first == '[') {
            Matcher characters = CHARACTER_CLASS.matcher(glob).region(start, glob.length());
            return characters.lookingAt() ? characters.end() : start + 1;
        }
        for (int at = start, depth = 0;
                first == '{' && at < glob.length();
                at = glob.charAt(at) == '{' ? at + 1 : endOfToken(glob, at)) {
            depth += glob.charAt(at) == '{' ? 1 : glob.charAt(at) == '}' ? -1 : 0;
            if (depth == 0) {
                return at + 1;
            }
        }
        return Math.min(glob.length(), start + (first == '\\' ? 2 : 1));
    }
}
