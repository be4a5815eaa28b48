package dev.tenon.apply.internal.snippet;

import dev.tenon.source.language.Language;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the comments by which a model says "the code here stays as it is". */
public final class ElisionMarkers {
    /** How sure it is that a line is a marker. */
    public enum Verdict {
        NO,
        /** The words of a marker without its dots, or the reverse: it might be a comment that is meant to stay. */
        MAYBE,
        YES
    }

    private static final int MAX_LENGTH = 200;
    private static final int MAX_WORDS = 7;
    private static final String DOTS = "(?:\\.{3,}|…+|\\. \\. \\.|。{3}|⋯+)";
    private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;

    /** Models use the comment signs of one language in another, so any of them counts anywhere. */
    private static final Pattern COMMENT = Pattern.compile(
            "(?:\\{? ?/\\*+|//+!?|<!--|\\{\\{!-*|\\{#|\\{-|\\(\\*|<%#|<%--|<#|@\\*|#=|#+|--+(?:\\[\\[)?|;+|%+|\\*(?= )|\\.\\.(?= )|REM )(.*?)"
                    + "(?:\\*+/ ?\\}?|-->|-*\\}\\}|#\\}|-\\}|\\*\\)|(?:--)?%>|#>|\\*@|=#|\\]\\])?,?");

    /** Words for a cut, and anything short in brackets, such as "(snip)" or "[middle part]". */
    private static final Pattern CUT = Pattern.compile(
            "\\W*(?:snip\\w*|elided|truncated|trimmed|skipped|ditto|etc|as before|as above|and so on)\\W*|[(\\[<][\\p{L} ]{2,40}[)\\]>]",
            FLAGS);

    private static final Pattern STARTS_WITH_DOTS = Pattern.compile("[(\\[]? ?" + DOTS + "(.*)");
    private static final Pattern ENDS_WITH_DOTS = Pattern.compile(".*" + DOTS + " ?[)\\]]?");
    private static final Pattern ONLY_DOTS = Pattern.compile("[(\\[]?" + DOTS + "[)\\]]?,?");

    /** "... and then we flush" goes on with a sentence from an earlier comment. */
    private static final Pattern GOES_ON =
            Pattern.compile(" ?(?:and|but|or|then|so|unless|except|which|if|to)\\b.*", FLAGS);

    private static final Pattern KEEPING_WORD = Pattern.compile(
            "\\b(?:existing|rest|remaining|unchanged|unmodified|others?|previous|same|omitted|original|more"
                    + "|resto|restante|existentes?|otr[oa]s|outr[oa]s|igual|reste|existante?s?|autres|inchang\\w*"
                    + "|bestehende\\w*|restliche\\w*|weitere|vorhandene\\w*|esistente|altri)\\b"
                    + "|unverändert|остальн|существующ|без изменений|现有|現有|原有|其他|其余|其餘|不变|不變|省略|既存|残り|기존|나머지|생략",
            FLAGS);

    private static final String THINGS = "(?:code|file|methods?|functions?|class(?:es)?|imports|fields|members|props"
            + "|properties|components?|content|implementation|logic|styles|rules|css|html|jsx|tests|cases|body|config"
            + "|routes|handlers|definitions|entries|options|script|module|docstring|helpers|constants|declarations)";

    private static final Pattern KEEPING_PHRASE = Pattern.compile(
            "[(\\[]?(?:"
                    + "(?:keep |the |all |your )*(?:rest of|remainder of|existing|remaining|other|previous|unchanged)"
                    + "(?: [\\w.-]+){0,3} " + THINGS + "(?: here| below| above| goes here| continues?| as is)?"
                    + "|(?:existing|unchanged)(?: [\\w.-]+){1,3}"
                    + "|(?:[\\w.,()/`'\"$@-]+ ){0,8}\\(?(?:unchanged|(?:remains?|stays?|is|are) (?:the same|as is|untouched)"
                    + "|(?:same )?as before|omitted(?: for brevity)?|no changes(?: here)?)"
                    + "|.{0,20}(?:保持不变|保持不變|代码不变|変更なし|sin cambios|sem alterações|inchangée?s?|unverändert|без изменений)"
                    + "|(?:el )?resto d[eo]l? c[oó]digo.{0,12}|(?:现有|原有|其他|其余)的?代码|既存のコード|기존 코드"
                    + ")[.)\\]]{0,2}",
            FLAGS);

    private ElisionMarkers() {}

    /** Judges a line by its own text. */
    public static Verdict judge(String line) {
        String text = line.strip();
        if (text.isEmpty()
                || text.length() > MAX_LENGTH
                || (Character.isLetterOrDigit(text.charAt(0)) && !text.startsWith("REM "))) {
            return Verdict.NO;
        }
        if (isBareDots(text) || text.matches("\"\"\" ?(?:\\.{3}|…) ?\"\"\"")) {
            return Verdict.MAYBE;
        }
        Matcher comment = COMMENT.matcher(text);
        return comment.matches() ? judgeComment(comment.group(1).strip()) : judgeUncommented(text);
    }

    /** Tells whether a line is nothing but an ellipsis, which in Python is also a statement. */
    public static boolean isBareDots(String line) {
        return ONLY_DOTS.matcher(line.strip()).matches();
    }

    /** Tells whether a line is a whole comment of a few words, as a placeholder is. */
    public static boolean isShortComment(String line, Language language) {
        String text = line.strip();
        if (text.length() > MAX_LENGTH
                || text.startsWith("*")
                || (language.isProse() && !text.startsWith("<!--") && !text.startsWith("//"))) {
            return judge(line) != Verdict.NO;
        }
        boolean directive = text.matches("#[\\w\\[!].*|--\\w.*|/\\*\\*?|<!--|;|%.*[{};]");
        return (!directive && COMMENT.matcher(text).matches()) || judge(line) != Verdict.NO;
    }

    /** Tells whether a text has a word such as "existing" or "unchanged". */
    public static boolean hasKeepingWord(String text) {
        return KEEPING_WORD.matcher(text).find();
    }

    /** A marker is short, or says at once that something is kept. */
    static boolean isSentence(String text) {
        List<String> words = List.of(text.strip().split(" +"));
        return words.size() > MAX_WORDS && !hasKeepingWord(String.join(" ", words.subList(0, MAX_WORDS)));
    }

    private static Verdict judgeComment(String body) {
        Matcher leading = STARTS_WITH_DOTS.matcher(body);
        boolean trailing = ENDS_WITH_DOTS.matcher(body).matches();
        if (leading.matches()) {
            String words = leading.group(1);
            if (GOES_ON.matcher(words).matches() && !hasKeepingWord(words)) {
                return Verdict.NO;
            }
            return (trailing && !words.isBlank()) || (hasKeepingWord(words) && !isSentence(body))
                    ? Verdict.YES
                    : Verdict.MAYBE;
        }
        boolean phrase =
                KEEPING_PHRASE.matcher(body.replaceAll(" ?" + DOTS, "")).matches();
        if (trailing && phrase) {
            return Verdict.YES;
        }
        return phrase || CUT.matcher(body).matches() || (trailing && hasKeepingWord(body)) ? Verdict.MAYBE : Verdict.NO;
    }

    /** Without a comment sign it takes both dots and words, since {@code ...rest} is a spread. */
    private static Verdict judgeUncommented(String text) {
        Matcher leading = STARTS_WITH_DOTS.matcher(text);
        if (!leading.matches() || !hasKeepingWord(text)) {
            return Verdict.NO;
        }
        boolean closed = ENDS_WITH_DOTS.matcher(leading.group(1)).matches();
        return closed || KEEPING_PHRASE.matcher(leading.group(1).strip()).matches() ? Verdict.YES : Verdict.NO;
    }
}
