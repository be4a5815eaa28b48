package dev.tenon.app.text;

import dev.tenon.source.language.Language;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;

/** Colours code by what most languages share, which is enough for a few lines in an answer. */
public final class CodeHighlighter {
    private static final int MAX_LENGTH = 1000;
    private static final Set<String> KEYWORDS = Set.of(
            ("abstract and as async await break case catch class const continue def default defer do done elif else end enum except export extends "
                            + "false False fi final finally fn for from fun func function if impl implements import in interface lambda let match mod mut new nil None not null or package "
                            + "private protected pub public raise record return self static struct super switch then this throw throws trait true True try type use val var void when while with yield")
                    .split(" "));

    private final String language;
    private final boolean prose;
    private final Pattern token;

    CodeHighlighter(String language) {
        this.language = language.toLowerCase(Locale.ROOT);
        Language known = Language.named(this.language);
        prose = known.isProse();
        String comment = known.lineComments().contains("#")
                ? "(?<!\\S)#.*"
                : known.lineComments().contains("--") ? "--.*" : "(?<!:)//.*|/\\*.*?(?:\\*/|$)|^\\s*\\*(?: .*|/|$)";
        token = Pattern.compile("(" + comment
                + ")|(\"(?:[^\"\\\\]|\\\\.)*+\"|(?<![&<])'(?:[^'\\\\]|\\\\.)*+'|`[^`]*+`)|(\\b\\d[\\w.]*+)|\\w++");
    }

    /** Returns a unified diff with line numbers; with {@code named}, each file's name is a line of it. */
    public static List<AttributedString> diff(String unified, boolean named) {
        List<AttributedString> rows = new ArrayList<>();
        String path = "";
        for (DiffHunks.Hunk hunk : DiffHunks.of(unified)) {
            if (hunk.path().equals(path)) {
                rows.add(Style.DIM.of("     ⋮"));
            } else if (named) {
                rows.add(Style.BOLD.of("  " + hunk.path()));
            }
            path = hunk.path();
            int before = hunk.before();
            int after = hunk.after();
            for (String line : hunk.lines()) {
                rows.add(Style.join(
                        Style.DIM.of("%6d ".formatted(line.startsWith("-") ? before : after)), diffLine(line)));
                before += line.startsWith("+") ? 0 : 1;
                after += line.startsWith("-") ? 0 : 1;
            }
        }
        if (!rows.isEmpty()) {
            unified.lines()
                    .filter(line -> line.startsWith("# "))
                    .forEach(line -> rows.add(Style.DIM.of("  " + line.substring(2))));
        }
        // What has no lines, as a binary or an empty file, is told in the diff's own words.
        return rows.isEmpty()
                ? unified.lines().map(line -> Style.DIM.of("  " + line)).toList()
                : rows;
    }

    AttributedString line(String line) {
        if (language.equals("diff") || language.equals("patch")) {
            return diffLine(line);
        }
        if (prose || line.length() > MAX_LENGTH) {
            return Style.PLAIN.of(line);
        }
        AttributedStringBuilder coloured = new AttributedStringBuilder();
        int at = 0;
        for (MatchResult found : token.matcher(line).results().toList()) {
            coloured.append(Style.PLAIN.of(line.substring(at, found.start())))
                    .append(styleOf(found).of(found.group()));
            at = found.end();
        }
        return coloured.append(Style.PLAIN.of(line.substring(at))).toAttributedString();
    }

    private static Style styleOf(MatchResult token) {
        if (token.group(1) != null) {
            return Style.DIM;
        }
        return token.group(2) != null
                ? Style.GOOD
                : token.group(3) != null
                        ? Style.WARNING
                        : KEYWORDS.contains(token.group()) ? Style.KEYWORD : Style.PLAIN;
    }

    private static AttributedString diffLine(String line) {
        return (line.startsWith("+") ? Style.GOOD : line.startsWith("-") ? Style.BAD : Style.PLAIN).of(line);
    }
}
