package dev.tenon.search.internal.files;

import com.google.re2j.Pattern;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A file pattern with {@code *}, {@code **}, {@code ?}, {@code [a-z]} and braces. Without a slash it is for names. */
public final class Glob {
    private final Pattern pattern;

    private Glob(Pattern pattern) {
        this.pattern = pattern;
    }

    /** Returns a glob that matches at any depth if it has no slash. A bracket that is not closed stands for itself. */
    public static Glob of(String glob) {
        String text = (glob.contains("/") ? glob : "**/" + glob)
                .replaceFirst("^\\.?/", "")
                .replaceFirst("/$", "/**");
        StringBuilder regex = new StringBuilder("(?s)");
        int braceEnd = -1;
        for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
            char c = text.charAt(at);
            if (text.startsWith("**", at)) {
                boolean folders = text.startsWith("**/", at);
                regex.append(folders ? "(?:.*/)?" : ".*");
                at += folders ? 2 : 1;
            } else if (c == '[' && isClass(text, at)) {
                int end = text.indexOf(']', at);
                // Folders such as `[id]` are common in web projects, so the brackets may also be meant as they are.
                regex.append("(?:[")
                        .append(text.substring(at + 1, end).replaceFirst("^!", "^"))
                        .append("]|");
                regex.append(Pattern.quote(text.substring(at, end + 1))).append(')');
                at = end;
            } else if (c == '{' && at > braceEnd && text.indexOf('}', at) > 0) {
                braceEnd = text.indexOf('}', at);
                regex.append("(?:");
            } else if (at == braceEnd || (c == ',' && at < braceEnd)) {
                regex.append(at == braceEnd ? ')' : '|');
            } else {
                regex.append(
                        c == '*'
                                ? "[^/]*"
                                : c == '?' ? "[^/]" : Pattern.quote(Character.toString(text.codePointAt(at))));
            }
        }
        return new Glob(Pattern.compile(regex.toString()));
    }

    /** Tells whether a text uses any of the signs of a glob. */
    public static boolean isGlob(String text) {
        return text.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
    }

    /** Tells whether a relative path with forward slashes matches. */
    public boolean matches(String path) {
        return pattern.matches(path);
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

    private static boolean isClass(String text, int open) {
        int close = text.indexOf(']', open);
        if (close < 0 || !text.substring(open + 1, close).matches("!?(?:\\w-\\w|[\\w.])+")) {
            return false;
        }
        return IntStream.range(open + 1, close)
                .allMatch(at -> text.charAt(at) != '-' || text.charAt(at - 1) <= text.charAt(at + 1));
    }
}
