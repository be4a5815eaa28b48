package dev.tenon.tools.internal.schema;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Guesses which name was meant. Models often use the names that other agents have for the same things. */
public final class Spelling {
    private static final Map<String, List<String>> ELSEWHERE = Map.ofEntries(
            Map.entry("exec", List.of("bash", "shell", "run", "runcommand", "runterminalcmd")),
            Map.entry("find", List.of("glob", "filesearch")),
            Map.entry("ls", List.of("listdir", "listdirectory", "listfiles")),
            Map.entry("read", List.of("cat", "view", "open")),
            Map.entry("edit", List.of("strreplace", "replace", "searchreplace")),
            Map.entry("apply", List.of("editfile", "patch")),
            Map.entry("path", List.of("file", "filename", "targetfile", "dir", "directory")),
            Map.entry("oldText", List.of("oldstring", "oldstr", "search")),
            Map.entry("newText", List.of("newstring", "newstr", "replace")),
            Map.entry("update", List.of("codeedit", "patch", "diff", "content", "edit")),
            Map.entry("content", List.of("text")),
            Map.entry("command", List.of("cmd")),
            Map.entry("pattern", List.of("query", "regex", "name")),
            Map.entry("filePattern", List.of("glob", "include")),
            Map.entry("offset", List.of("start", "startline")),
            Map.entry("maxResults", List.of("limit")));

    private Spelling() {}

    /** Returns " Did you mean `name`?", or nothing if no name is close. */
    public static String suggestion(String given, Collection<String> names) {
        String plain = plain(given);
        return names.stream()
                .filter(name -> plain(name).equals(plain)
                        || ELSEWHERE.getOrDefault(name, List.of()).contains(plain))
                .findFirst()
                .or(() -> names.stream()
                        .filter(name -> plain.length() > 2
                                && (plain.contains(plain(name))
                                        || plain(name).contains(plain)
                                        || isTypo(plain, plain(name))))
                        .findFirst())
                .map(name -> " Did you mean `" + name + "`?")
                .orElse("");
    }

    /** One letter is wrong, missing or extra, or two have changed places. */
    private static boolean isTypo(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        int start = 0;
        int end = 0;
        while (start < shorter && a.charAt(start) == b.charAt(start)) {
            start++;
        }
        while (start + end < shorter && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
            end++;
        }
        return Math.max(a.length(), b.length()) - start - end <= (shorter > 3 ? 2 : 1);
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    }
}
