package dev.tenon.agent.internal.prompt;

import dev.tenon.search.files.Glob;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of Cursor's or Claude Code's rules, whose front matter says whether it always holds or only for some files. */
record ScopedRule(boolean always, List<String> globs, String body) {
    private static final Pattern FRONT = Pattern.compile("(?s)---\\n(.*?)\\n---(?:\\n|$)");
    private static final Pattern ALWAYS = Pattern.compile("(?m)^alwaysApply: *true");
    private static final Pattern GLOBS = Pattern.compile("(?ms)^(?:globs|paths):(.*?)(?=^[\\w-]+:|\\z)");

    /** One glob of a list, which has commas of its own only between braces. */
    private static final Pattern GLOB =
            Pattern.compile("(?!-\\s)(?:[^\\s,\"'\\[\\]{]|\\{[^}]*}|\\[[\\w.!-]+]|(?<=[/\\w])\\[[^]]*])++");

    /** Claude Code's always hold unless they have paths. */
    static ScopedRule ofClaudeCode(String text) {
        ScopedRule rule = of(text);
        return new ScopedRule(rule.globs.isEmpty(), rule.globs, rule.body);
    }

    static ScopedRule of(String text) {
        Matcher front = FRONT.matcher(text);
        if (!front.lookingAt()) {
            return new ScopedRule(true, List.of(), text);
        }
        List<String> globs = GLOBS.matcher(front.group(1))
                .results()
                .flatMap(list -> GLOB.matcher(list.group(1)).results())
                .map(MatchResult::group)
                .toList();
        return new ScopedRule(
                ALWAYS.matcher(front.group(1)).find(),
                globs,
                text.substring(front.end()).strip());
    }

    boolean holdsFor(List<String> paths) {
        return always || globs.stream().anyMatch(glob -> paths.stream().anyMatch(path -> matches(glob, path)));
    }

    private static boolean matches(String glob, String path) {
        try {
            return Glob.of(glob).orInside("").test(path);
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }
}
