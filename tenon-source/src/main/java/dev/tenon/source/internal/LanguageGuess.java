package dev.tenon.source.internal;

import java.util.List;
import java.util.regex.Pattern;

/** Tells the language of a text that comes without a name, by lines that few other languages have. */
public final class LanguageGuess {
    private static final int MOST_LINES = 400;
    private static final int LONGEST_LINE = 200;

    /** Of two with as many signs, the earlier is taken. JavaScript is read by the grammar that also knows types and JSX. */
    private static final List<Signs> SIGNS = List.of(
            new Signs(
                    "py",
                    "(?:async )?def \\w+\\(.*|class \\w+(?:\\(.*\\))?:|from [\\w.]+ import .*|import [\\w.]+(?: as \\w+)?|(?:el)?if .*:|for .* in .*:|self\\..*[^;]"),
            new Signs(
                    "go",
                    "package \\w+|func [(\\w].*\\{|import \\(|\\w[\\w, ]* := .*|type \\w+ (?:struct|interface) \\{|if err != nil \\{"),
            new Signs(
                    "rs",
                    "(?:pub\\S* )?(?:async )?fn \\w.*|use \\w+::.*|impl\\b.*\\{|let mut .*|#!?\\[\\w.*]|pub (?:struct|enum|mod) .*"),
            new Signs(
                    "java",
                    "(?:package|import(?: static)?) [\\w.*]+;|@Override|(?:public|private|protected) (?:static |final |abstract )*(?:class |interface |record |[\\w<>\\[\\], ?]+ [a-z]\\w*(?:\\(| =|;)).*"),
            new Signs(
                    "cs",
                    "using [A-Z][\\w.]*;|namespace [A-Z][\\w.]*;?|.*\\{ get;.*|(?:public|private|internal) [\\w<>\\[\\], ?]+ [A-Z]\\w*\\(.*"),
            new Signs(
                    "cpp",
                    "#\\s*(?:include|define|ifn?def|endif|pragma)\\b.*|.*\\bstd::\\w.*[;{]|template ?<.*|static (?:void|int) \\w+\\(.*"),
            new Signs(
                    "tsx",
                    "import .*['\"];?|} from ['\"].*|export (?:default|const|function|class|async|interface|type|\\{).*|const [\\w{\\[].* = .*|(?:async )?function\\*? ?\\w*\\(.*|.*\\) => \\{|module\\.exports.*|.* [=!]== .*|this\\.\\w+ = .*"),
            new Signs(
                    "php",
                    "<\\?php.*|\\$\\w+ = .*;|.*\\$this->.*|(?:public|private|protected) (?:static )?function .*"),
            new Signs("rb", "end|require(?:_relative)? ['\"].*|.* do(?: \\|.*\\|)?|def [\\w.?!]+|attr_\\w+ :.*"),
            new Signs("lua", "end[,)]*|local \\w.*|(?:else)?if .* then|function [\\w.:]+\\(.*\\)|--.*"),
            new Signs("ex", "end|def\\w* .* do|\\|> .*|@(?:module)?doc .*"),
            new Signs("kt", "(?:\\w+ )*fun [<\\w].*|(?:private )?val \\w.*|(?:package|import) \\w+\\.[\\w.*]+"),
            new Signs(
                    "swift",
                    "import (?:Foundation|UIKit|SwiftUI)|(?:\\w+ )*func \\w.* -> .*|guard .* else .*|extension \\w.*\\{"),
            new Signs("sh", "#!.*sh\\b.*|fi|done|esac|(?:if|while) .*; (?:then|do)|echo [\"$].*"),
            new Signs("html", "(?i)<!doctype html>|</?(?:html|head|body|meta|script|style|template)\\b.*"),
            new Signs(
                    "css",
                    "[.#][\\w-]+[^;=()]*\\{|@media .*|[a-z-]+: [^;]*(?:\\d(?:px|r?em|%)|#\\p{XDigit}{3,8})[^;]*;"),
            new Signs("json", "\"[^\"]*\": ?(?:[\\[{]|\".*\",?|[\\w.-]+,?)"),
            new Signs("yaml", "(?:- )?[a-z][\\w.-]*:(?: [^;,]*[^;,{(])?"),
            new Signs("md", "#{2,6} \\w.*|```\\w*|[-*] .*\\]\\(.*"));

    private record Signs(String ending, Pattern line) {
        Signs(String ending, String line) {
            this(ending, Pattern.compile(line));
        }
    }

    private LanguageGuess() {}

    /** Returns a name that a file with this text could have. */
    public static String nameFor(String text) {
        List<String> lines = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && line.length() <= LONGEST_LINE)
                .limit(MOST_LINES)
                .toList();
        String best = "txt";
        double most = 0;
        for (Signs signs : SIGNS) {
            double score = (double) lines.stream()
                            .filter(signs.line().asMatchPredicate())
                            .count()
                    * weightOf(signs.ending(), lines);
            if (score > most) {
                best = signs.ending();
                most = score;
            }
        }
        return "file." + best;
    }

    /** Code has lines that look like data, and a page or a manual has code in it; so how a text starts counts most. */
    private static double weightOf(String ending, List<String> lines) {
        String first = lines.isEmpty() ? "" : lines.get(0);
        return switch (ending) {
            case "json" -> first.startsWith("{") || first.startsWith("[") ? 100 : 0;
            case "html" -> first.startsWith("<") && !first.startsWith("<?") ? 100 : 0;
            case "php" -> first.startsWith("<?php") ? 100 : 1;
            case "md" -> first.startsWith("#") && lines.stream().anyMatch(line -> line.startsWith("```")) ? 100 : 0.5;
            case "yaml" -> 0.1;
            default -> 1;
        };
    }
}
